package dev.blz.library.write;

import dev.blz.library.assembly.Layout;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageList;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.RunningChecksum;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A growing revision as its writer remembers it, so that adding pages never reads the earlier ones.
 */
final class GrowingRevision {
  private final Set<PageId> ids = new HashSet<>();
  private final RunningChecksum tally;
  private RevisionInfo info;

  GrowingRevision(int number, List<String> header, Instant now) {
    tally = new RunningChecksum();
    tally.add(header);
    info = new RevisionInfo(number, now, Layout.ASSEMBLED, header, true, 0, 0, 0, 0, 0, "");
  }

  GrowingRevision(Revision revision) {
    tally = RunningChecksum.of(revision);
    info = revision.info();
    revision.pages().forEach(page -> ids.add(page.id()));
  }

  /** Whether this is just what has been committed, with nothing from a failed attempt. */
  boolean matches(RevisionInfo committed) {
    return info.equals(committed) && tally.lines() == committed.lines();
  }

  List<PageId> missing(List<PageId> pages) {
    return pages.stream().distinct().filter(id -> !ids.contains(id)).toList();
  }

  void append(SourceFolder folder, List<PageId> more, SourceTransaction change) throws IOException {
    List<PageRef> pages = new ArrayList<>();
    for (PageId id : more) {
      tally.add(Layout.ASSEMBLED.separator());
      pages.add(change.add(id, Layout.ASSEMBLED, tally::add));
      ids.add(id);
    }
    long listBytes = PageList.append(folder.pageList(info.number()), info.listBytes(), pages);
    int headings = info.headings() + pages.stream().mapToInt(PageRef::headings).sum();
    info =
        new RevisionInfo(
            info.number(),
            info.createdAt(),
            Layout.ASSEMBLED,
            info.header(),
            true,
            ids.size(),
            tally.lines(),
            headings,
            tally.bytes(),
            listBytes,
            tally.checksum());
    change.setRevision(info);
  }
}
