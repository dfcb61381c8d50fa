package dev.blz.library.answer;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.index.Passage;
import dev.blz.library.store.Source;

/**
 * A chunk of a page that a query has found.
 *
 * @param score relative to the best, from 0 to 1
 * @param rankInPage how many better chunks its page has
 */
public record RankedPassage(Source source, int page, Passage passage, float score, int rankInPage) {
  String url() {
    return source.pageRefs().get(page).url();
  }

  String fileName() {
    return url().substring(url().lastIndexOf('/', url().length() - 2) + 1);
  }

  /** Whether the passage shows that a line has nothing to read, or only a heading. */
  boolean isEmptyAt(int line) {
    LineRange range = passage.range();
    if (line > range.last()) {
      return line <= range.last() + passage.blankLinesAfter().size();
    }
    return line >= range.first()
        && switch (passage.kind(line)) {
          case BLANK, HEADING, UNDERLINE, APPARATUS -> true;
          case TEXT, TABLE_ROW, FENCE_OPEN, CODE, FENCE_CLOSE -> false;
        };
  }
}
