package dev.blz.library.write;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.PageText;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.Sha256;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.format.StoredEntries;
import dev.blz.library.index.IndexUpdate;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.SourceHead;
import java.io.IOException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One atomic change to a source. Readers see none of it until the commit replaces the head. */
final class SourceTransaction {
  private final SourceFolder folder;
  private final IndexUpdate index;
  private final Set<PageId> added = new HashSet<>();
  private SourceHead head;

  SourceTransaction(SourceFolder folder, SourceHead head, IndexUpdate index) {
    this.folder = folder;
    this.head = head;
    this.index = index;
  }

  /** Returns the name of the file for these entries, which is a hash of them. */
  static @Nullable String entriesFileName(@Nullable StoredEntries entries) {
    return entries == null
        ? null
        : HexFormat.of().formatHex(Sha256.digest().digest(Json.bytes(entries)), 0, 12) + ".json";
  }

  void replaceEntries(@Nullable StoredEntries entries) throws IOException {
    String file = entriesFileName(entries);
    if (entries != null && file != null) {
      Json.write(folder.entries().resolve(file), entries);
    }
    index.replaceEntries(entries == null ? List.of() : entries.index().entries());
    head = head.withEntriesFile(file);
  }

  /** Indexes a page and passes its lines to the consumer. */
  PageRef addPage(PageId id, Layout layout, Consumer<List<String>> lines) throws IOException {
    Page page = folder.pages().get(id);
    PageText text = new PageText(page, layout);
    index.addPage(id, page.url(), text);
    lines.accept(text.lines());
    added.add(id);
    return new PageRef(id, page.url(), text.title(), text.lines().size(), text.sections().size());
  }

  void setRevision(@Nullable RevisionInfo info) {
    head = info == null ? head.withoutContent() : head.withCurrent(info);
  }

  int pagesIndexed() {
    return added.size();
  }

  SourceHead commit() throws IOException {
    if (!added.isEmpty()) {
      folder.pages().sync(added);
    }
    index.commit(head.stamp());
    Json.write(folder.head(), head);
    index.deleteBaseCommit();
    AtomicFiles.retainChildren(
        folder.entries(), file -> file.getFileName().toString().equals(head.entriesFile()));
    return head;
  }
}
