package dev.blz.library.store;

import dev.blz.library.index.IndexFolder;
import dev.blz.library.index.IndexUpdate;
import dev.blz.library.page.PageId;
import dev.blz.library.source.SiteIndex;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Fills an index from a source's pages. Its callers hold the source's index lock. */
final class Indexing {
  private Indexing() {}

  static void rebuild(Source source, IndexFolder folder) throws IOException {
    try (IndexUpdate update = IndexUpdate.fromScratch(folder)) {
      source.pageRefs().forEach(page -> source.folder().pages().get(page.id()));
      addReadable(source, update);
      update.commit(source.head().stamp());
    }
  }

  /** Leaves out damaged pages: a revision that still names one fails before it is committed. */
  static void addReadable(Source source, IndexUpdate update) throws IOException {
    update.replaceEntries(source.index().map(SiteIndex::entries).orElse(List.of()));
    Set<PageId> added = new HashSet<>();
    List<PageRef> pages = source.pageRefs();
    for (int page = 0; page < pages.size(); page++) {
      if (added.add(pages.get(page).id()) && source.folder().pages().has(pages.get(page).id())) {
        update.addPage(pages.get(page).id(), pages.get(page).url(), source.content().text(page));
      }
    }
  }
}
