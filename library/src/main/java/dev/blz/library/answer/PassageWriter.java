package dev.blz.library.answer;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Tokens;
import dev.blz.library.index.Label;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the chosen blocks of one section as Markdown, below a line that cites them. */
final class PassageWriter {
  private static final String GAP = "…";
  private static final int MAX_HEADING_TOKENS = 40;
  private static final int MAX_PATH_LENGTH = 120;

  /** A citation includes its gaps, so that reading it fills them. A longer gap ends the passage. */
  private static final int MAX_GAP_LINES = 40;

  private final Block first;
  private final StringBuilder body = new StringBuilder();
  private final int firstLine;
  private Block last;

  private PassageWriter(Block first) {
    this.first = first;
    last = first;
    Passage.Boundary above = first.passage().passage().boundaryAt(first.lines().first());
    boolean opensSection =
        above.heading()
            && first.place().piece() == 0
            && above.line() < first.lines().first()
            && IntStream.range(above.line(), first.lines().first())
                .allMatch(first.passage()::isEmptyAt);
    firstLine = opensSection ? above.line() : first.lines().first();
    body.append(first.type() == Block.Type.CONTINUATION ? GAP + " " : "").append(first.text());
  }

  /** Writes the blocks of one page, in its order. */
  static String write(List<Block> blocks, String afterHeading) {
    List<Block> page = new ArrayList<>(blocks);
    page.sort(
        Comparator.<Block>comparingInt(block -> block.place().line())
            .thenComparingInt(block -> block.place().piece()));
    StringJoiner markdown = new StringJoiner("\n\n");
    PassageWriter passage = new PassageWriter(page.get(0));
    for (Block block : page.subList(1, page.size())) {
      if (!passage.add(block)) {
        markdown.add(passage.finish(afterHeading));
        passage = new PassageWriter(block);
      }
    }
    return markdown.add(passage.finish(afterHeading)).toString();
  }

  /** Joins a heading path. A long one loses its middle, which says least. */
  static String heading(List<String> path) {
    List<String> parts = new ArrayList<>();
    for (String part : path) {
      String head = Tokens.truncate(part, MAX_HEADING_TOKENS);
      if (parts.isEmpty() || !parts.get(parts.size() - 1).equals(part)) {
        parts.add(head.length() < part.length() ? head + GAP : part);
      }
    }
    String heading = String.join(" > ", parts);
    for (int from = 2; from < parts.size() && heading.length() > MAX_PATH_LENGTH; from++) {
      heading =
          String.join(
              " > ", parts.get(0), GAP, String.join(" > ", parts.subList(from, parts.size())));
    }
    return heading;
  }

  /** Appends a later block of the same section, or of a subsection that follows directly. */
  private boolean add(Block block) {
    boolean follows = block.directlyFollows(last);
    List<String> path = block.path();
    int depth = first.path().size();
    // A row stays with its table's head, and a definition's text with its term.
    boolean near =
        block.lines().first() - last.lines().last() <= MAX_GAP_LINES
            || isShown(block.term())
            || isShown(block.leadIn());
    if (path.equals(last.path()) && near) {
      body.append(follows ? separator(block) : gapBefore(block));
    } else if (follows && path.size() > depth && path.subList(0, depth).equals(first.path())) {
      body.append("\n\n")
          .append(AtxHeading.line(3, heading(path.subList(depth, path.size()))))
          .append('\n');
    } else {
      return false;
    }
    body.append(block.text());
    last = block;
    return true;
  }

  private boolean isShown(@Nullable Block needed) {
    return needed != null && needed.lines().first() >= firstLine;
  }

  private String separator(Block block) {
    int lines = block.lines().first() - last.lines().last();
    return lines == 0 ? " " : lines == 1 ? "\n" : "\n\n";
  }

  private String gapBefore(Block block) {
    if (block.type() == Block.Type.CONTINUATION) {
      return block.place().line() == last.place().line() ? " " + GAP + " " : "\n\n" + GAP + " ";
    }
    return last.endsParagraph() ? "\n" + GAP + "\n" : " " + GAP + "\n\n";
  }

  private String finish(String afterHeading) {
    Source source = first.passage().source();
    int offset = source.content().offset(first.passage().page());
    String citation =
        Citation.pinned(
            source.alias(),
            source.revision(),
            new LineRange(firstLine, last.lines().last()).shift(offset));
    String gap = !last.endsParagraph() ? " " + GAP : sectionGoesOn() ? "\n" + GAP : "";
    return Answer.header(heading(first.path()) + afterHeading, citation, source.facts().version())
        + "\n"
        + body
        + gap;
  }

  /** A list, an example or a definition must not look whole when it is not. */
  private boolean sectionGoesOn() {
    Passage passage = last.passage().passage();
    int line = Math.max(last.lines().last() + 1, passage.range().first());
    while (line <= passage.range().last() && passage.kind(line) == LineKind.BLANK) {
      line++;
    }
    int next = line;
    return next > passage.range().last()
        ? last.isLeadIn()
        : passage.labels().stream()
            .noneMatch(label -> label.line() == next && label.kind() != Label.Kind.ITEM);
  }
}
