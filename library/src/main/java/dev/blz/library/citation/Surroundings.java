package dev.blz.library.citation;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.store.Revision;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The context to show around cited lines.
 *
 * @param section whether to show the whole section that holds the first line, instead of a number
 *     of lines
 * @param maxLines the maximum number of lines to show, not counting the heading of a whole section
 */
public record Surroundings(int before, int after, boolean section, @Nullable Integer maxLines) {
  public static final Surroundings NONE = new Surroundings(0, 0, false, null);

  public boolean addsLines() {
    return section || before > 0 || after > 0;
  }

  /** Returns the number of context lines on the longer side, or 0 for a whole section. */
  public int counted() {
    return section ? 0 : Math.max(before, after);
  }

  /** The lines with their surroundings, before {@link #maxLines} cuts them. */
  public LineRange around(Revision revision, LineRange lines) {
    if (!section) {
      return lines.widen(before, after, revision.info().lines());
    }
    OptionalInt page = revision.pageAt(lines.first());
    if (page.isEmpty()) {
      return new LineRange(
          1, Math.max(1, revision.offset(0) - revision.info().layout().separator().size()));
    }
    int offset = revision.offset(page.getAsInt());
    PageText text = revision.text(page.getAsInt());
    return text.wholeLines(text.sectionAt(lines.first() - offset)).shift(offset);
  }

  /** Truncates the lines to {@link #maxLines}. */
  public LineRange cut(LineRange lines) {
    long limit = maxLines == null ? Integer.MAX_VALUE : maxLines + (section ? 1L : 0L);
    return lines.count() <= limit
        ? lines
        : new LineRange(lines.first(), lines.first() + (int) limit - 1);
  }
}
