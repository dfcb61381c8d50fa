package dev.blz.library.answer;

import dev.blz.library.rank.LexicalRanking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates the odds that a block answers a query, with a log-linear model. The weights were fitted
 * to labelled questions on nine sites, and rounded.
 */
final class BlockScorer {
  private static final double LOG_PASSAGE_SCORE = 3.5;
  private static final double LOG_RANK_IN_PAGE = -0.2;
  private static final double COVERAGE = 3.4;
  private static final double LOG_MATCHES = 1.1;
  private static final double EARLY_MATCH = 0.3;
  private static final double TITLE_MATCHED = 1.2;
  private static final double LABEL_MATCHED = 0.65;
  private static final double LOG_POSITION = -0.45;
  private static final double DEPTH = -0.4;
  private static final double LEAD_IN = 0.8;
  private static final double LEAD_IN_ALONE = -0.5;
  private static final double FRAGMENT = -2.1;

  private static final int MAX_DEPTH = 5;
  private static final int EARLY_OFFSET = 40;
  private static final int MAX_MATCHES = 12;
  private static final int MAX_FRAGMENT_TOKENS = 11;

  private final TermMatcher matcher;

  /** Many blocks share their headings and their term. */
  private final Map<String, TermMatcher.Matches> labels = new HashMap<>();

  private double bestCoverage;

  BlockScorer(LexicalRanking lexical) {
    matcher = new TermMatcher(lexical);
  }

  double odds(Block block) {
    TermMatcher.Matches own = matcher.in(block.text());
    List<TermMatcher.Matches> context = new ArrayList<>();
    block.path().forEach(heading -> context.add(label(heading)));
    if (block.term() != null) {
      context.add(label(block.term().text()));
    }
    double labelMatched = context.get(context.size() - 1).matchedShare();
    context.add(label(block.passage().fileName()));
    if (block.type() == Block.Type.ROW && block.leadIn() != null) {
      context.add(label(block.leadIn().text()));
    }
    context.add(own);
    double coverage = matcher.coverage(context);
    bestCoverage = Math.max(bestCoverage, coverage);
    return Math.exp(
        LOG_PASSAGE_SCORE * Math.log(block.passage().score())
            + LOG_RANK_IN_PAGE * Math.log1p(block.passage().rankInPage())
            + COVERAGE * coverage
            + LOG_MATCHES * Math.log1p(Math.min(MAX_MATCHES, own.words().size()))
            + (own.startsBefore(EARLY_OFFSET) ? EARLY_MATCH : 0)
            + TITLE_MATCHED * context.get(0).matchedShare()
            + LABEL_MATCHED * labelMatched
            + LOG_POSITION * Math.log1p(block.position())
            + DEPTH * Math.min(MAX_DEPTH, block.path().size())
            + (block.isLeadIn() ? endsPassage(block) ? LEAD_IN_ALONE : LEAD_IN : 0)
            + (block.tokens() <= MAX_FRAGMENT_TOKENS ? FRAGMENT : 0)
            + weightOf(block.type()));
  }

  /** Returns the largest share of the whole query that one block has had, with its headings. */
  double bestMatch() {
    return bestCoverage * matcher.knownShare();
  }

  /** What a lead-in at the end of its passage introduces cannot be shown with it. */
  private static boolean endsPassage(Block block) {
    return block.lines().last() == block.passage().passage().range().last();
  }

  private TermMatcher.Matches label(String text) {
    return labels.computeIfAbsent(text, matcher::inLabel);
  }

  private static double weightOf(Block.Type type) {
    return switch (type) {
      case ITEM -> -0.4;
      case CONTINUATION -> -1.3;
      case CODE -> -1.6;
      case PARAGRAPH, ROW, TERM, TABLE_HEAD -> 0;
    };
  }
}
