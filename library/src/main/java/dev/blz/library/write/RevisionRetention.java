package dev.blz.library.write;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageList;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import dev.blz.library.store.SourceHead;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Deletes expired revisions, and the pages that no remaining revision lists. */
final class RevisionRetention {
  private static final int MIN_REVISIONS_KEPT = 10;
  private static final Duration MIN_TIME_KEPT = Duration.ofDays(30);

  private RevisionRetention() {}

  /** Writes the head first, so a reader that misses a file learns that its revision expired. */
  static void deleteExpired(SourceFolder folder, Source source, Instant now) {
    List<RevisionInfo> all = source.revisions();
    List<RevisionInfo> kept = new ArrayList<>(all);
    kept.subList(0, Math.max(0, all.size() - MIN_REVISIONS_KEPT))
        .removeIf(older -> !older.createdAt().isAfter(now.minus(MIN_TIME_KEPT)));
    Set<PageId> pages = new HashSet<>();
    Set<Path> lists = new HashSet<>();
    for (RevisionInfo info : kept) {
      PageList.read(folder, info).forEach(page -> pages.add(page.id()));
      lists.add(folder.pageList(info.number()));
    }
    if (kept.size() < all.size()) {
      Json.write(folder.head(), SourceHead.of(source).withRevisions(kept));
    }
    AtomicFiles.retainChildren(folder.revisions(), lists::contains);
    folder.pages().retainOnly(pages);
  }
}
