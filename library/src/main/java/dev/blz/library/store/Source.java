package dev.blz.library.store;

import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.format.StoredEntries;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source as it was at one moment: whatever is published later, this stays consistent. */
public final class Source {
  private final SourceFolder folder;
  private final byte[] headBytes;
  private final SourceHead head;
  private final Lazy<Optional<StoredEntries>> entries;
  private final Lazy<Optional<Revision>> content;
  private final Lazy<EntryLinks> links;

  private Source(SourceFolder folder, byte[] headBytes) {
    this.folder = folder;
    this.headBytes = headBytes;
    head = folder.parse(headBytes, SourceHead.class, "source.json");
    if (head.facts() == null || head.revisions() == null) {
      throw folder.damaged("source.json is incomplete");
    }
    // Read now, since the next publish deletes the file, but parsed only if it is needed.
    Optional<byte[]> entryBytes = Optional.ofNullable(head.entriesFile()).map(this::readEntries);
    entries =
        new Lazy<>(
            () ->
                entryBytes.map(
                    json -> folder.parse(json, StoredEntries.class, "its index of pages")));
    content = new Lazy<>(() -> head.current().map(info -> new Revision(folder, info)));
    links = new Lazy<>(() -> new EntryLinks(entries.get().orElse(null), pageRefs()));
  }

  /** Reads the source as it is now, reusing {@code known} if nothing has changed. */
  static Optional<Source> load(SourceFolder folder, @Nullable Source known) {
    Optional<byte[]> bytes = OptionalFiles.read(folder.head());
    if (bytes.isEmpty()) {
      return Optional.empty();
    }
    if (known != null && Arrays.equals(known.headBytes, bytes.get())) {
      return Optional.of(known);
    }
    try {
      return Optional.of(new Source(folder, bytes.get()));
    } catch (BlzException e) {
      if (isOnDisk(folder, bytes.get())) {
        throw e;
      }
      return load(folder, known);
    }
  }

  private static boolean isOnDisk(SourceFolder folder, byte[] head) {
    return OptionalFiles.read(folder.head()).filter(now -> Arrays.equals(now, head)).isPresent();
  }

  private byte[] readEntries(String name) {
    return OptionalFiles.read(folder.entries().resolve(name))
        .orElseThrow(() -> folder.damaged("its index of pages is missing"));
  }

  public String alias() {
    return folder.alias();
  }

  public Path path() {
    return folder.path();
  }

  public SourceFacts facts() {
    return head.facts();
  }

  public boolean hasIndex() {
    return head.entriesFile() != null;
  }

  public Optional<SiteIndex> index() {
    return entries.get().map(StoredEntries::index);
  }

  /** The URL of the page that each index entry's URL led to, as last published. */
  public Map<String, String> entryPages() {
    return entries.get().map(StoredEntries::entryPages).orElse(Map.of());
  }

  /** Which index entries and pages of the current revision belong together. */
  public EntryLinks links() {
    return links.get();
  }

  /** The number of the current revision; 0 for a source that is only an index. */
  public int revision() {
    return head.revision();
  }

  public Optional<RevisionInfo> revisionInfo() {
    return head.current();
  }

  /** The revisions that are kept, oldest first. */
  public List<RevisionInfo> revisions() {
    return head.revisions();
  }

  /** Whether the current revision is that of a first crawl which has not been assembled. */
  public boolean growing() {
    return head.current().map(RevisionInfo::growing).orElse(false);
  }

  public int pages() {
    return head.current().map(RevisionInfo::pages).orElse(0);
  }

  public int lines() {
    return head.current().map(RevisionInfo::lines).orElse(0);
  }

  public List<PageRef> pageRefs() {
    return content.get().map(Revision::pages).orElse(List.of());
  }

  /** The current revision. */
  public Revision content() {
    return content
        .get()
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.NOT_FOUND,
                    "'"
                        + alias()
                        + "' has no content"
                        + (hasIndex() ? ", only an index." : " yet."),
                    "Fetch its pages with `blz add "
                        + alias()
                        + " "
                        + facts().recipe().origin().target()
                        + " --force`."));
  }

  /** A revision by its number, or the reason why it cannot be read. */
  public Revision content(int number) {
    if (number == revision()) {
      return content();
    }
    String hint = "`blz info " + alias() + "` lists the revisions that are kept.";
    return head.find(number)
        .map(info -> new Revision(folder, info))
        .orElseThrow(
            () ->
                number >= 1 && number <= head.lastNumber()
                    ? new BlzException(
                        ErrorCode.EXPIRED,
                        "Revision " + number + " of '" + alias() + "' has expired.",
                        "Search again for a current citation.")
                    : new BlzException(
                        ErrorCode.NOT_FOUND,
                        "'" + alias() + "' has no revision " + number + ".",
                        hint));
  }

  /** How many segments its index has; zero if that cannot be read. */
  public int segments() {
    return folder.index().segments();
  }

  /** Whether nothing has been published since this was read. */
  public boolean isCurrent() {
    return isOnDisk(folder, headBytes);
  }

  SourceHead head() {
    return head;
  }

  SourceFolder folder() {
    return folder;
  }
}
