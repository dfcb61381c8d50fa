package dev.blz.library.answer;

import static java.util.Objects.requireNonNull;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.citation.Tokens;
import dev.blz.library.index.Label;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.CompactMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.markdown.Sentences;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a passage into blocks, and links each to its term and its lead-in. */
final class BlockSplitter {
  /** A paragraph is split between sentences into pieces of at least this many characters. */
  private static final int MIN_PIECE_LENGTH = 140;

  private static final int CODE_INDENT = 4;
  private static final int MIN_PROSE_LENGTH = 30;

  /** A chunk that starts within a section is taken to be this many blocks into it. */
  private static final int UNKNOWN_POSITION = 6;

  private static final Pattern LINK_DEFINITION = Pattern.compile("(?:\\s*+\\[[^]]++]: \\S++.*+)++");

  /** A file's name or a tab's label, which belongs to the code block below it. */
  private static final Pattern CAPTION =
      Pattern.compile("\\s*+(?:\\*\\*[^*]{1,60}+\\*\\*|[\\w./-]{1,60}+)\\s*+");

  /**
   * What is indented below an admonition, a tab, a definition or a tag is its text, and no code.
   */
  private static final Pattern CONTAINER = Pattern.compile("!!!|\\?\\?\\?|:|===|<");

  private static final Pattern COMPONENT = Pattern.compile("\\s*+<[A-Z]");

  private final RankedPassage ranked;
  private final Passage passage;
  private final Set<Integer> termLines = new HashSet<>();
  private final List<Block> blocks = new ArrayList<>();
  private @Nullable Block term;
  private @Nullable Block leadIn;
  private int position = UNKNOWN_POSITION;

  /** The indentation of ordinary text within the present list item, admonition or tab. */
  private int textIndent;

  private BlockSplitter(RankedPassage ranked) {
    this.ranked = ranked;
    passage = ranked.passage();
    passage.labels().stream()
        .filter(label -> label.kind() == Label.Kind.TERM)
        .forEach(label -> termLines.add(label.line()));
  }

  static List<Block> split(RankedPassage passage) {
    return new BlockSplitter(passage).split();
  }

  private List<Block> split() {
    for (Passage.Context above : passage.context()) {
      if (above.tableHead()) {
        addTableHead(above.line(), above.markdown());
      } else {
        addTerm(above.line(), above.markdown());
        position = UNKNOWN_POSITION;
      }
    }
    int line = passage.range().first();
    while (line <= passage.range().last()) {
      line = read(line) + 1;
    }
    return blocks;
  }

  /** Reads what starts at a line, and returns its last line. */
  private int read(int line) {
    boolean prose = is(line, LineKind.TEXT) || is(line, LineKind.TABLE_ROW);
    // A chunk may start within a nested list.
    if (prose
        && isIndentedCode(line)
        && !termLines.contains(line)
        && !MarkdownStructure.startsListItem(passage.line(line))) {
      return readIndentedCode(line);
    }
    return switch (passage.kind(line)) {
      case HEADING -> startSection(line);
      case FENCE_OPEN, CODE -> addCode(line, fenceEnd(line));
      case TABLE_ROW -> readRow(line);
      case TEXT -> readText(line);
      case BLANK, UNDERLINE, FENCE_CLOSE, APPARATUS -> line;
    };
  }

  private int startSection(int line) {
    term = null;
    leadIn = null;
    position = 0;
    textIndent = 0;
    return line;
  }

  private int readIndentedCode(int first) {
    int last =
        extend(
            first,
            next ->
                is(next, LineKind.BLANK)
                    || (isIndentedCode(next)
                        && !is(next, LineKind.FENCE_OPEN)
                        && !is(next, LineKind.HEADING)));
    while (is(last, LineKind.BLANK)) {
      last--;
    }
    return addCode(first, last);
  }

  private void enterContainer(String line, boolean item) {
    int indent = indentOf(line);
    if (item) {
      textIndent = indent + line.strip().split("\\s", 2)[0].length() + 1;
    } else {
      textIndent = indent + (CONTAINER.matcher(line.strip()).lookingAt() ? CODE_INDENT : 0);
    }
  }

  private int fenceEnd(int first) {
    int last = extend(first, line -> passage.kind(line) == LineKind.CODE);
    return is(last + 1, LineKind.FENCE_CLOSE) ? last + 1 : last;
  }

  private int addCode(int first, int last) {
    add(Block.Type.CODE, new LineRange(first, last), join(first, last), leadIn);
    leadIn = null;
    return last;
  }

  private int readRow(int line) {
    if (is(line + 1, LineKind.APPARATUS)) {
      addTableHead(line, passage.line(line));
    } else {
      add(
          Block.Type.ROW,
          new LineRange(line, line),
          CompactMarkdown.tableRow(passage.line(line)),
          leadIn);
    }
    return line;
  }

  private void addTableHead(int line, String markdown) {
    String head = CompactMarkdown.tableRow(markdown);
    int columns = (int) head.replace("\\|", "").chars().filter(c -> c == '|').count() - 1;
    String text = head + "\n" + "|-".repeat(Math.max(1, columns)) + "|";
    leadIn = add(Block.Type.TABLE_HEAD, new LineRange(line, line + 1), text, null);
  }

  private void addTerm(int line, String markdown) {
    // Of several terms that share a text, each leads in to the next.
    Block previous =
        !blocks.isEmpty() && blocks.get(blocks.size() - 1).type() == Block.Type.TERM ? term : null;
    term = null;
    String text = CompactMarkdown.withoutLinkTargets(markdown).strip();
    term = add(Block.Type.TERM, new LineRange(line, line), text, previous);
    leadIn = null;
    position = 0;
  }

  private int readText(int first) {
    String line = passage.line(first);
    if (termLines.contains(first)) {
      addTerm(first, line);
      return first;
    }
    boolean item = MarkdownStructure.startsListItem(line);
    int below = is(first + 1, LineKind.BLANK) ? first + 2 : first + 1;
    if (is(below, LineKind.FENCE_OPEN) && CAPTION.matcher(line).matches()) {
      return addCode(first, fenceEnd(below));
    }
    enterContainer(line, item);
    int last =
        extend(
            first,
            next ->
                is(next, LineKind.TEXT)
                    && !termLines.contains(next)
                    && !MarkdownStructure.startsListItem(passage.line(next)));
    String text = CompactMarkdown.withoutLinkTargets(join(first, last));
    if (!text.isBlank() && !LINK_DEFINITION.matcher(text).matches()) {
      addProse(item, first, text);
    }
    return last;
  }

  private void addProse(boolean item, int firstLine, String text) {
    int start = blocks.size();
    if (item) {
      addSentences(Block.Type.ITEM, firstLine, text, parentOf(text));
      leadIn = blocks.get(start);
      return;
    }
    Block caption = leadIn != null && leadIn.isCaption() && leadIn.leadIn() == null ? leadIn : null;
    Block end = addSentences(Block.Type.PARAGRAPH, firstLine, text, caption);
    leadIn = end.isLeadIn() || end.isCaption() ? end : null;
  }

  /** Returns the item that a list item is nested in, or else what leads in to the list. */
  private @Nullable Block parentOf(String item) {
    Block parent = leadIn;
    while (parent != null
        && parent.type() == Block.Type.ITEM
        && Sentences.skipSpaces(parent.text(), 0) >= Sentences.skipSpaces(item, 0)) {
      parent = parent.leadIn();
    }
    return parent;
  }

  /** Returns the last block of the paragraph. */
  private Block addSentences(Block.Type type, int firstLine, String text, @Nullable Block after) {
    Block last = null;
    int start = 0;
    int line = firstLine;
    // The attributes of a component have no sentences that could stand alone.
    boolean splits =
        text.length() >= MIN_PIECE_LENGTH * 3 / 2 && !COMPONENT.matcher(text).lookingAt();
    for (int end : splits ? Sentences.ends(text) : List.of(text.length())) {
      if (end == text.length()
          || (end - start >= MIN_PIECE_LENGTH && text.length() - end >= MIN_PIECE_LENGTH / 2)) {
        int next = Sentences.skipSpaces(text, end);
        last =
            add(
                place(firstLine, last == null ? 0 : last.place().piece() + 1),
                last == null ? type : Block.Type.CONTINUATION,
                new LineRange(line, line + lineBreaks(text, start, end)),
                text.substring(start, end).stripTrailing(),
                last == null ? after : null,
                end == text.length());
        line += lineBreaks(text, start, next);
        start = next;
      }
    }
    return requireNonNull(last);
  }

  private static int lineBreaks(String text, int start, int end) {
    int first = text.indexOf('\n', start);
    return first < 0 || first >= end
        ? 0
        : (int) text.substring(first, end).chars().filter(c -> c == '\n').count();
  }

  private Block add(Block.Type type, LineRange lines, String text, @Nullable Block after) {
    return add(place(lines.first(), 0), type, lines, text, after, true);
  }

  private Block add(
      Block.Place place,
      Block.Type type,
      LineRange lines,
      String text,
      @Nullable Block after,
      boolean endsParagraph) {
    List<String> path = passage.boundaryAt(lines.first()).path();
    Block block =
        new Block(
            ranked,
            place,
            type,
            lines,
            text,
            Tokens.in(text),
            path,
            position,
            term,
            after,
            endsParagraph);
    blocks.add(block);
    // A signature or a "Default: none" often precedes the sentence that says what a term means.
    position +=
        block.isContent() && type != Block.Type.CODE && text.length() >= MIN_PROSE_LENGTH ? 1 : 0;
    return block;
  }

  private Block.Place place(int line, int piece) {
    return new Block.Place(
        new Block.SourcePage(ranked.source().alias(), ranked.page()), line, piece);
  }

  private int extend(int first, IntPredicate continues) {
    int last = first;
    while (last < passage.range().last() && continues.test(last + 1)) {
      last++;
    }
    return last;
  }

  private boolean is(int line, LineKind kind) {
    return line <= passage.range().last() && passage.kind(line) == kind;
  }

  private boolean isIndentedCode(int line) {
    return indentOf(passage.line(line)) >= textIndent + CODE_INDENT;
  }

  private static int indentOf(String line) {
    return line.substring(0, Sentences.skipSpaces(line, 0)).replace("\t", "    ").length();
  }

  private String join(int first, int last) {
    int top = passage.range().first();
    return String.join("\n", passage.lines().subList(first - top, last - top + 1));
  }
}
