package dev.blz.library.store;

import dev.blz.library.assembly.PageText;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;

/** A page as a revision lists it, with the counts of its lines and headings there. */
public record PageRef(PageId id, String url, String title, int lines, int headings) {
  static PageRef of(PageId id, Page page, PageText text) {
    return new PageRef(id, page.url(), text.title(), text.lines().size(), text.sections().size());
  }
}
