package dev.blz.activities.sync;

import dev.blz.activities.frontier.Visit;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageRef;

/** A stored page and its URL. */
public record PageAt(String url, PageId id) {
  public static PageAt of(PageRef page) {
    return new PageAt(page.url(), page.id());
  }

  public static PageAt of(Visit.Stored page) {
    return new PageAt(page.url(), page.page());
  }
}
