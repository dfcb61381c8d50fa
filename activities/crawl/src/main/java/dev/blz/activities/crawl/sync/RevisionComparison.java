package dev.blz.activities.crawl.sync;

import dev.blz.library.jobs.SyncReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Compares the pages of two revisions. */
public final class RevisionComparison {
  private RevisionComparison() {}

  /** The pages of one file can share a URL, and then count as one. */
  public static SyncReport.Changes between(List<StoredPage> before, List<StoredPage> after) {
    Map<String, List<StoredPage>> old = byUrl(before);
    List<String> added = new ArrayList<>();
    List<String> modified = new ArrayList<>();
    int unchanged = 0;
    for (Map.Entry<String, List<StoredPage>> now : byUrl(after).entrySet()) {
      List<StoredPage> then = old.remove(now.getKey());
      if (now.getValue().equals(then)) {
        unchanged++;
      } else {
        (then == null ? added : modified).add(now.getKey());
      }
    }
    return new SyncReport.Changes(added, modified, List.copyOf(old.keySet()), unchanged);
  }

  /** Whether over half of a source would go, pages that only moved to a new URL aside. */
  public static boolean removesMost(SyncReport.Changes changes, boolean sameStrategy) {
    int before = changes.unchanged() + changes.modified().size() + changes.removed().size();
    int lost = changes.removed().size() - (sameStrategy ? 0 : changes.added().size());
    return 2 * lost > before;
  }

  private static Map<String, List<StoredPage>> byUrl(List<StoredPage> pages) {
    return pages.stream()
        .collect(Collectors.groupingBy(StoredPage::url, LinkedHashMap::new, Collectors.toList()));
  }
}
