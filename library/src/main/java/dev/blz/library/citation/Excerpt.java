package dev.blz.library.citation;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.store.Revision;
import java.util.ArrayList;
import java.util.List;

/**
 * Lines of a revision that fit in a token budget.
 *
 * @param lines those that are in the text
 * @param lineCut whether the text is part of a single line that exceeds the budget
 */
public record Excerpt(LineRange lines, String text, boolean lineCut) {
  /** The budget for text whose size the caller cannot know when asking. */
  public static final int DEFAULT_TOKENS = 25_000;

  public static Excerpt of(Revision revision, LineRange wanted, int maxTokens) {
    List<String> kept = new ArrayList<>();
    long[] spent = {0};
    revision.forEachLine(
        wanted,
        line -> {
          spent[0] += maxTokens == Integer.MAX_VALUE ? 0 : Tokens.in(line + "\n");
          return (spent[0] <= maxTokens || kept.isEmpty()) && kept.add(line);
        });
    String whole = String.join("\n", kept);
    String text = kept.size() == 1 ? Tokens.truncate(whole, maxTokens) : whole;
    LineRange lines = new LineRange(1, kept.size()).shift(wanted.first() - 1);
    return new Excerpt(lines, text, text.length() < whole.length());
  }

  /** Drops what follows the last blank line outside code, unless nothing would be left. */
  Excerpt toLastWholeBlock() {
    List<String> kept = List.of(text.split("\n", -1));
    MarkdownStructure structure = new MarkdownStructure(kept);
    for (int count = kept.size() - 1; count > 0; count--) {
      if (structure.kind(count) == LineKind.BLANK
          && structure.kind(count - 1) != LineKind.HEADING) {
        LineRange fewer = new LineRange(lines.first(), lines.first() + count);
        return new Excerpt(fewer, String.join("\n", kept.subList(0, count + 1)), false);
      }
    }
    return this;
  }
}
