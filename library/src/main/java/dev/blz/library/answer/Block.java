package dev.blz.library.answer;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.citation.Tokens;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The smallest piece of an answer: a few sentences, a list item, a table's row or a code block.
 *
 * @param lines in the page
 * @param text as the answer shows it
 * @param path the headings above it
 * @param position how many blocks of prose stand between it and its heading or term
 * @param term the defined term that it describes
 * @param leadIn what must be shown before it: its table's head, or the sentence that introduces it
 * @param endsParagraph false if more sentences of its paragraph follow
 */
record Block(
    RankedPassage passage,
    Place place,
    Type type,
    LineRange lines,
    String text,
    int tokens,
    List<String> path,
    int position,
    @Nullable Block term,
    @Nullable Block leadIn,
    boolean endsParagraph) {
  private static final int MAX_CAPTION_LENGTH = 60;

  enum Type {
    /** The first sentences of a paragraph. */
    PARAGRAPH,
    /** The first sentences of a list item. */
    ITEM,
    /** Further sentences of a paragraph or a list item. */
    CONTINUATION,
    ROW,
    CODE,
    TERM,
    TABLE_HEAD
  }

  /**
   * Identifies a block, which neighbouring passages may each have read.
   *
   * @param line where its paragraph starts
   * @param piece how many blocks of the paragraph come before it
   */
  record Place(SourcePage page, int line, int piece) {}

  record SourcePage(String alias, int page) {}

  /** Whether it can be an answer itself, rather than only introduce one. */
  boolean isContent() {
    return type != Type.TERM && type != Type.TABLE_HEAD;
  }

  boolean isLeadIn() {
    return type != Type.CODE && (text.endsWith(":") || text.endsWith(":**") || text.endsWith("："));
  }

  /** Whether it is a short line that is no sentence, such as "Returns:", and names what follows. */
  boolean isCaption() {
    return type == Type.PARAGRAPH
        && text.length() <= MAX_CAPTION_LENGTH
        && lines.count() == 1
        && ".。|>".indexOf(text.charAt(text.length() - 1)) < 0;
  }

  /** Whether the page has no text between an earlier block and this one. */
  boolean directlyFollows(Block other) {
    if (place.piece() > 0 || !other.endsParagraph) {
      return place.line() == other.place.line() && place.piece() == other.place.piece() + 1;
    }
    return IntStream.range(other.lines.last() + 1, lines.first())
        .allMatch(line -> passage.isEmptyAt(line) || other.passage.isEmptyAt(line));
  }

  Block withText(String other) {
    return new Block(
        passage,
        place,
        type,
        lines,
        other,
        Tokens.in(other),
        path,
        position,
        term,
        leadIn,
        endsParagraph);
  }
}
