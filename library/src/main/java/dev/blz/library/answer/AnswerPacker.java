package dev.blz.library.answer;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.citation.Tokens;
import dev.blz.library.rank.LexicalRanking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns a query's best passages into an answer. It is used for one query. */
public final class AnswerPacker {
  /** The share of the budget that the definition of a name may take, before anything else. */
  private static final double DEFINITION_SHARE = 0.6;

  /** The share for what else is said of a name, which matters less once its definition is found. */
  private static final double MENTIONS_SHARE = 0.4;

  /** If a passage's best block would take more of the budget than this, it is only pointed to. */
  private static final double MAX_BLOCK_SHARE = 0.85;

  /** If no block has this share of the query, the sources probably do not answer it. */
  private static final double MIN_GOOD_MATCH = 0.45;

  private final BlockScorer scorer;
  private final int maxTokens;
  private final List<List<Block>> passages = new ArrayList<>();
  private final Map<Block.Place, Double> odds = new HashMap<>();
  private List<Block> definition = List.of();

  public AnswerPacker(LexicalRanking lexical, int maxTokens) {
    scorer = new BlockScorer(lexical);
    this.maxTokens = maxTokens;
  }

  public void add(RankedPassage passage) {
    add(BlockSplitter.split(passage));
  }

  private void add(List<Block> passage) {
    List<Block> blocks = new ArrayList<>(passage);
    // A page is shown in its own order, and the definition must come first.
    blocks.removeIf(block -> block.isContent() && precedesDefinition(block));
    blocks.forEach(
        block -> odds.putIfAbsent(block.place(), block.isContent() ? scorer.odds(block) : 0));
    double best = blocks.stream().mapToDouble(this::oddsOf).max().orElse(0);
    blocks.replaceAll(block -> oddsOf(block) == best ? pointerIfTooLong(block) : block);
    passages.add(blocks);
  }

  private Block pointerIfTooLong(Block block) {
    int tokens = block.tokens();
    String kind = block.type() == Block.Type.CODE ? "A code block" : "A text";
    return tokens <= MAX_BLOCK_SHARE * maxTokens
        ? block
        : block.withText("[" + kind + " of about " + tokens + " tokens is too long to show here.]");
  }

  private boolean precedesDefinition(Block block) {
    return !definition.isEmpty()
        && block.place().page().equals(definition.get(0).place().page())
        && block.place().line() < definition.get(0).place().line();
  }

  /** Adds the passage that defines the query's name, before any other. */
  public void addDefinition(RankedPassage passage, LineRange lines) {
    List<Block> blocks = BlockSplitter.split(passage);
    definition =
        blocks.stream()
            .filter(
                block ->
                    block.lines().first() >= lines.first() && block.lines().first() <= lines.last())
            .toList();
    add(blocks);
  }

  public boolean matchesWell() {
    return !definition.isEmpty() || scorer.bestMatch() >= MIN_GOOD_MATCH;
  }

  /** Returns an answer whose Markdown, with the notes, is within the budget. */
  public Answer pack(List<String> notes) {
    int left = maxTokens - Tokens.in(new Answer(notes, "").markdown());
    BlockSelector selector = new BlockSelector(left);
    passages.forEach(blocks -> selector.offer(blocks, this::oddsOf));
    if (!definition.isEmpty()) {
      selector.require(definition, (int) (DEFINITION_SHARE * left));
      selector.limitTo((int) (MENTIONS_SHARE * left));
    }
    List<Block> chosen = new ArrayList<>(selector.fill());
    Answer answer = new Answer(notes, write(chosen));
    // The selector only estimates the headings and citations.
    while (!chosen.isEmpty() && Tokens.in(answer.markdown()) > maxTokens) {
      do {
        chosen.remove(chosen.size() - 1);
      } while (!chosen.isEmpty() && !chosen.get(chosen.size() - 1).isContent());
      answer = new Answer(notes, write(chosen));
    }
    return chosen.isEmpty() && !passages.isEmpty() && notes.isEmpty()
        ? new Answer(List.of("No passage fits in " + maxTokens + " tokens."), "")
        : answer;
  }

  /** Writes the page of the definition first, and then the pages that most likely answer. */
  private String write(List<Block> chosen) {
    Map<Block.SourcePage, List<Block>> pages = new LinkedHashMap<>();
    chosen.forEach(
        block -> pages.computeIfAbsent(block.place().page(), page -> new ArrayList<>()).add(block));
    List<List<Block>> ordered = new ArrayList<>(pages.values());
    ordered
        .subList(Math.min(ordered.size(), definition.isEmpty() ? 0 : 1), ordered.size())
        .sort(Comparator.comparingDouble(page -> -page.stream().mapToDouble(this::oddsOf).sum()));
    return ordered.stream()
        .map(page -> PassageWriter.write(page, distinction(page.get(0), chosen)))
        .collect(Collectors.joining("\n\n"));
  }

  /** Tells a page from another of its title, such as its copy for an old version, by its path. */
  private static String distinction(Block block, List<Block> chosen) {
    String url = block.passage().url();
    for (Block other : chosen) {
      String otherUrl = other.passage().url();
      if (other.path().get(0).equals(block.path().get(0))
          && other.place().page().alias().equals(block.place().page().alias())
          && !otherUrl.equals(url)) {
        int shared = Arrays.mismatch(url.toCharArray(), otherUrl.toCharArray());
        return ", in " + url.substring(Math.max(0, url.lastIndexOf('/', shared - 1)));
      }
    }
    return "";
  }

  private double oddsOf(Block block) {
    return odds.getOrDefault(block.place(), 0d);
  }
}
