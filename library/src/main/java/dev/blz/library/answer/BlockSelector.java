package dev.blz.library.answer;

import static java.util.Objects.requireNonNull;

import dev.blz.library.citation.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Chooses blocks within a budget, each time the one with the best odds for its cost. */
final class BlockSelector {
  /** With 1, a budget would fill with one-liners. With 0, length would not matter. */
  private static final double COST_EXPONENT = 0.7;

  /** Once a passage is represented, its other blocks are less likely to add the answer. */
  private static final double SAME_PASSAGE_FACTOR = 0.8;

  /** A block passes these shares of its odds on to the code or list that it introduces. */
  private static final double INTRODUCED_SHARE = 0.5;

  private static final double NEXT_CODE_SHARE = 0.3;

  /** Blocks below this share of the best odds are left out, even if there is room. */
  private static final double MIN_SHARE = 0.003;

  private static final double MIN_SHARE_IF_COSTLY = 0.04;
  private static final int LONG_BLOCK_TOKENS = 200;

  private static final int MAX_CANDIDATES = 150;
  private static final int MAX_BOUND_EXAMPLE_TOKENS = 80;
  private static final int CITATION_TOKENS = 8;
  private static final int GAP_TOKENS = 1;

  private static final class Candidate {
    final Block block;
    final int passage;
    final Section section;
    double odds;
    double minOdds;
    boolean chosen;
    @Nullable Candidate next;

    /** The candidate itself, and its term and lead-in with theirs. */
    final List<Candidate> needs = new ArrayList<>(2);

    Candidate(Block block, int passage, Section section, double odds) {
      this.passage = passage;
      this.block = block;
      this.odds = odds;
      this.section = section;
    }
  }

  /** The first block that is chosen from a section pays for the line above it. */
  private static final class Section {
    private final List<String> path;
    private int headerTokens;
    boolean shown;

    Section(List<String> path) {
      this.path = path;
    }

    int costOfBlock() {
      if (headerTokens == 0) {
        headerTokens = CITATION_TOKENS + Tokens.in(PassageWriter.heading(path));
      }
      return shown ? GAP_TOKENS : headerTokens;
    }
  }

  private record SectionKey(Block.SourcePage page, List<String> path) {}

  private final Map<Block.Place, Candidate> candidates = new LinkedHashMap<>();
  private final List<Block> chosen = new ArrayList<>();
  private final Map<SectionKey, Section> sections = new HashMap<>();
  private final Set<String> texts = new HashSet<>();
  private int passages;
  private int left;

  BlockSelector(int maxTokens) {
    left = maxTokens;
  }

  /** Adds a passage's blocks, in their order. */
  void offer(List<Block> blocks, ToDoubleFunction<Block> odds) {
    Candidate previous = null;
    for (Block block : blocks) {
      Candidate candidate =
          candidates.computeIfAbsent(
              block.place(),
              place -> new Candidate(block, passages, sectionOf(block), odds.applyAsDouble(block)));
      if (previous != null) {
        previous.next = candidate;
      }
      previous = candidate;
    }
    passages++;
  }

  private Section sectionOf(Block block) {
    return sections.computeIfAbsent(
        new SectionKey(block.place().page(), block.path()), key -> new Section(key.path()));
  }

  /** Gives up what is left of the budget beyond this many tokens. */
  void limitTo(int maxTokens) {
    left = Math.min(left, maxTokens);
  }

  /** Chooses offered blocks in their order, and skips those that would exceed a limit. */
  void require(List<Block> blocks, int maxTokens) {
    int floor = left - maxTokens;
    for (Block block : blocks) {
      Candidate candidate = requireNonNull(candidates.get(block.place()));
      if (block.isContent() && cost(candidate) <= left - (chosen.isEmpty() ? 0 : floor)) {
        choose(candidate);
      }
    }
  }

  /** Fills the rest of the budget. Returns all the chosen blocks, in the order of their choice. */
  List<Block> fill() {
    List<Candidate> open = new ArrayList<>(candidates.values());
    open.sort(Comparator.comparingDouble(candidate -> -candidate.odds));
    for (Candidate candidate : open) {
      candidate.minOdds = open.get(0).odds * minShare(candidate.block, open.get(0).block);
    }
    open.subList(Math.min(open.size(), MAX_CANDIDATES), open.size()).clear();
    while (true) {
      open.removeIf(
          other -> other.chosen || !other.block.isContent() || texts.contains(other.block.text()));
      Candidate best = null;
      double bestRate = 0;
      for (Candidate candidate : open) {
        double rate = rate(candidate);
        if (rate > bestRate) {
          best = candidate;
          bestRate = rate;
        }
      }
      if (best == null) {
        return chosen;
      }
      choose(best);
      for (Candidate other : open) {
        other.odds *= other.passage == best.passage ? SAME_PASSAGE_FACTOR : 1;
      }
      passOnOdds(best, open);
    }
  }

  /** A block must be better if it is long, or if the order of its page puts it above the best. */
  private static double minShare(Block block, Block best) {
    boolean delaysBest =
        block.place().page().equals(best.place().page())
            && block.place().line() < best.place().line()
            && !block.path().equals(best.path());
    return delaysBest || block.tokens() > LONG_BLOCK_TOKENS ? MIN_SHARE_IF_COSTLY : MIN_SHARE;
  }

  /** Returns the odds for the cost, or 0 for a candidate that is not worth it or does not fit. */
  private double rate(Candidate candidate) {
    double odds = oddsWithNeeds(candidate);
    int cost = odds < candidate.minOdds ? Integer.MAX_VALUE : cost(candidate);
    return cost > left ? 0 : odds / Math.pow(cost, COST_EXPONENT);
  }

  /** A reader who is shown a sentence wants the example or the list that follows it. */
  private static void passOnOdds(Candidate from, List<Candidate> open) {
    Candidate next = from.next;
    if (next == null
        || from.block.type() == Block.Type.CODE
        || !next.block.path().equals(from.block.path())) {
      return;
    }
    double share =
        next.block.type() == Block.Type.ITEM || (from.block.isLeadIn() && next.block.isContent())
            ? INTRODUCED_SHARE
            : next.block.type() == Block.Type.CODE ? NEXT_CODE_SHARE : 0;
    next.odds = Math.max(next.odds, share * from.odds);
    if (!open.contains(next)) {
      open.add(next);
    }
  }

  private List<Candidate> needs(Candidate candidate) {
    if (candidate.needs.isEmpty()) {
      addWithNeeds(candidate.block, candidate.needs);
      // "For example:" says nothing without its example.
      Candidate next = candidate.next;
      if (candidate.block.isLeadIn()
          && next != null
          && next.block.leadIn() != null
          && (next.block.tokens() <= MAX_BOUND_EXAMPLE_TOKENS || candidate.block.isCaption())) {
        addWithNeeds(next.block, candidate.needs);
      }
    }
    return candidate.needs;
  }

  private void addWithNeeds(@Nullable Block block, List<Candidate> needs) {
    Candidate candidate = block == null ? null : candidates.get(block.place());
    if (block != null && candidate != null && !needs.contains(candidate)) {
      addWithNeeds(block.term(), needs);
      addWithNeeds(block.leadIn(), needs);
      needs.add(candidate);
    }
  }

  private double oddsWithNeeds(Candidate candidate) {
    double odds = 0;
    for (Candidate needed : needs(candidate)) {
      odds += needed.chosen ? 0 : needed.odds;
    }
    return odds;
  }

  private int cost(Candidate candidate) {
    int tokens = 0;
    for (Candidate needed : needs(candidate)) {
      tokens += needed.chosen ? 0 : needed.block.tokens();
    }
    return tokens + candidate.section.costOfBlock();
  }

  private void choose(Candidate candidate) {
    left -= cost(candidate);
    candidate.section.shown = true;
    for (Candidate needed : needs(candidate)) {
      if (!needed.chosen) {
        needed.chosen = true;
        chosen.add(needed.block);
        // Manuals repeat whole paragraphs, such as the text of an option that commands share.
        texts.add(needed.block.text());
      }
    }
  }
}
