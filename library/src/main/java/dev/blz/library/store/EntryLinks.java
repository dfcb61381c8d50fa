package dev.blz.library.store;

import dev.blz.library.format.StoredEntries;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.PageKey;
import dev.blz.library.source.IndexEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Matches the entries of a source's {@code llms.txt} with its pages: by the redirects that the
 * crawl followed, else by URL, else by title. Entries and pages are given by their positions.
 */
public final class EntryLinks {
  private final List<IndexEntry> entries;
  private final Map<Integer, Integer> pageOfEntry = new HashMap<>();
  private final Map<Integer, List<IndexEntry>> entriesOfPage = new HashMap<>();

  EntryLinks(@Nullable StoredEntries stored, List<PageRef> pages) {
    entries = stored == null ? List.of() : stored.index().entries();
    if (stored == null) {
      return;
    }
    Map<String, Integer> byUrl = new HashMap<>();
    Map<String, Integer> byKey = new HashMap<>();
    for (int page = 0; page < pages.size(); page++) {
      byUrl.putIfAbsent(pages.get(page).url(), page);
      byKey.putIfAbsent(PageKey.of(pages.get(page).url()), page);
    }
    for (int entry = 0; entry < entries.size(); entry++) {
      String listed = entries.get(entry).url();
      String url = stored.entryPages().getOrDefault(listed, listed);
      Integer page = byUrl.getOrDefault(url, byKey.get(PageKey.of(url)));
      if (page != null) {
        link(entry, page);
      }
    }
    linkByTitle(pages);
  }

  /** Pairs the rest in order, since many sites have several pages called "Overview". */
  private void linkByTitle(List<PageRef> pages) {
    Map<String, Deque<Integer>> unlinked = new HashMap<>();
    for (int page = 0; page < pages.size(); page++) {
      if (!entriesOfPage.containsKey(page)) {
        String titleKey = Slugs.titleKey(pages.get(page).title());
        unlinked.computeIfAbsent(titleKey, first -> new ArrayDeque<>()).add(page);
      }
    }
    for (int entry = 0; entry < entries.size(); entry++) {
      Deque<Integer> sameTitle =
          pageOfEntry.containsKey(entry)
              ? null
              : unlinked.get(Slugs.titleKey(entries.get(entry).title()));
      if (sameTitle != null && !sameTitle.isEmpty()) {
        link(entry, sameTitle.remove());
      }
    }
  }

  private void link(int entry, int page) {
    pageOfEntry.put(entry, page);
    entriesOfPage.computeIfAbsent(page, first -> new ArrayList<>()).add(entries.get(entry));
  }

  public List<IndexEntry> entries() {
    return entries;
  }

  /** Returns the position of the entry's page in the current revision, if it has one. */
  public OptionalInt pageOf(int entry) {
    Integer page = pageOfEntry.get(entry);
    return page == null ? OptionalInt.empty() : OptionalInt.of(page);
  }

  public List<IndexEntry> entriesOf(int page) {
    return entriesOfPage.getOrDefault(page, List.of());
  }
}
