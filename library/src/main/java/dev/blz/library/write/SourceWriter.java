package dev.blz.library.write;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.Preamble;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.FileMutex;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.format.StoredEntries;
import dev.blz.library.index.IndexUpdate;
import dev.blz.library.page.PageId;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.IndexBuilder;
import dev.blz.library.store.Library;
import dev.blz.library.store.Renames;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import dev.blz.library.store.SourceHead;
import dev.blz.library.store.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the changes to one source, one at a time. */
final class SourceWriter {
  private static final Logger LOG = LoggerFactory.getLogger(SourceWriter.class);

  /** A reader holds the index's lock for as long as it takes to rebuild a damaged one. */
  private static final Duration INDEX_LOCK_TIMEOUT = Duration.ofMinutes(30);

  private final Library library;
  private final SourceFolder folder;
  private final RemovedSources removedSources;

  private @Nullable GrowingRevision growingRevision;

  SourceWriter(Library library, SourceFolder folder, RemovedSources removedSources) {
    this.library = library;
    this.folder = folder;
    this.removedSources = removedSources;
  }

  synchronized void grow(SourceFacts facts, @Nullable SiteIndex index, List<PageId> pages)
      throws IOException {
    Source before = library.find(folder.alias()).orElse(null);
    if (before != null && before.revision() > 0 && !before.growing()) {
      return;
    }
    SourceHead head = nextHead(before, facts);
    List<PageId> missing = resumeGrowing(before, head).missing(pages);
    boolean sameEntries = before != null && Objects.equals(before.index().orElse(null), index);
    if (sameEntries && missing.isEmpty()) {
      Json.write(folder.head(), head);
      return;
    }
    withIndexUpdate(
        before,
        id -> true,
        update -> {
          GrowingRevision growing = resumeGrowing(before, head);
          SourceTransaction transaction = new SourceTransaction(folder, head, update);
          if (!sameEntries) {
            transaction.replaceEntries(index == null ? null : new StoredEntries(index, Map.of()));
          }
          if (!missing.isEmpty()) {
            growing.append(folder, missing, transaction);
          }
          return transaction.commit();
        });
  }

  private GrowingRevision resumeGrowing(@Nullable Source before, SourceHead head) {
    if (before == null || !before.growing()) {
      growingRevision =
          new GrowingRevision(
              head.lastNumber() + 1, header(head.facts(), Layout.ASSEMBLED), Instant.now());
    } else if (growingRevision == null
        || !growingRevision.matches(before.revisionInfo().orElseThrow())) {
      growingRevision = new GrowingRevision(before.content());
    }
    return growingRevision;
  }

  synchronized PublishResult publish(Publication publication) throws IOException {
    growingRevision = null;
    Source stored = unlessDamaged(() -> library.find(folder.alias())).orElse(null);
    SourceHead head = nextHead(stored, publication.facts());
    Source before =
        unlessDamaged(() -> Optional.ofNullable(stored).filter(SourceWriter::isReadable))
            .orElse(null);
    SourceReplacement replacement =
        new SourceReplacement(
            folder,
            publication,
            header(publication.facts(), publication.layout()),
            head,
            before,
            stored == null ? removedSources.lastChecksum(folder.alias()) : null);
    if (replacement.changesNothing()) {
      Json.write(folder.head(), head);
      return new PublishResult(head.revision(), false, 0);
    }
    return withIndexUpdate(
        before,
        Set.copyOf(publication.pages())::contains,
        update -> replacement.apply(update, Instant.now()));
  }

  /** Loads the page list and the entries, which throws if either is damaged. */
  private static boolean isReadable(Source source) {
    return source.pageRefs().size() == source.pages()
        && source.index().isPresent() == source.hasIndex();
  }

  /** Treats a damaged source as absent, since a publication is complete and so repairs it. */
  private static <T> Optional<T> unlessDamaged(Supplier<Optional<T>> reader) {
    try {
      return reader.get();
    } catch (BlzException e) {
      if (e.code() != ErrorCode.DAMAGED) {
        throw e;
      }
      LOG.warn("{}", e.getMessage());
      return Optional.empty();
    }
  }

  synchronized void update(UnaryOperator<SourceFacts> edit) {
    SourceHead head = SourceHead.of(library.get(folder.alias()));
    Json.write(folder.head(), head.withFacts(edit.apply(head.facts())));
  }

  synchronized void remove() throws IOException {
    growingRevision = null;
    if (Files.exists(folder.head())) {
      int last = lastNumberOnDisk();
      String checksum =
          unlessDamaged(() -> library.find(folder.alias()).flatMap(Source::revisionInfo))
              .filter(info -> info.number() == last)
              .map(RevisionInfo::checksum)
              .orElse(null);
      removedSources.record(folder.alias(), last, checksum);
      Files.delete(folder.head());
      AtomicFiles.sync(folder.path());
    }
    // Looking up a source that is gone makes the library close its index.
    library.find(folder.alias());
    AtomicFiles.deleteTree(folder.path());
  }

  /** A crash leaves the source under both aliases, and loses nothing. */
  synchronized void renameTo(SourceFolder target) throws IOException {
    Source source = library.get(folder.alias());
    int last = SourceHead.of(source).lastNumber();
    int first = source.revisions().stream().mapToInt(RevisionInfo::number).min().orElse(last + 1);
    int offset = Math.max(0, removedSources.lastNumber(target.alias()) + 1 - first);
    try (FileMutex lock = lockIndex()) {
      SourceCopy.write(source, folder, target, offset);
    }
    Renames.record(
        library.folder(), new Renames.Rename(folder.alias(), target.alias(), first, last, offset));
    remove();
  }

  synchronized void collectGarbage(Instant now) {
    library
        .find(folder.alias())
        .ifPresent(source -> RevisionRetention.deleteExpired(folder, source, now));
  }

  synchronized void dropDamagedRevisions() {
    Source source = library.get(folder.alias());
    Set<Integer> damaged = Verification.ofEarlierRevisions(source).keySet();
    List<RevisionInfo> kept =
        source.revisions().stream().filter(info -> !damaged.contains(info.number())).toList();
    Json.write(folder.head(), SourceHead.of(source).withRevisions(kept));
  }

  synchronized void rebuildIndex() throws IOException {
    try (FileMutex lock = lockIndex()) {
      IndexBuilder.rebuild(library.get(folder.alias()), folder.index());
    }
  }

  synchronized void compactIndex() throws IOException {
    Source source = library.find(folder.alias()).orElse(null);
    if (source != null) {
      withIndexUpdate(
          source,
          id -> true,
          update -> {
            update.compact();
            return new SourceTransaction(folder, SourceHead.of(source), update).commit();
          });
    }
  }

  /**
   * Applies a change to the index of {@code before} under the index lock. A damaged index is first
   * rebuilt from the pages that are retained.
   */
  private <T> T withIndexUpdate(
      @Nullable Source before, Predicate<PageId> retained, IOFunction<IndexUpdate, T> work)
      throws IOException {
    try (FileMutex lock = lockIndex()) {
      if (before != null) {
        try (IndexUpdate update = IndexUpdate.from(folder.index(), SourceHead.of(before).stamp())) {
          return work.apply(update);
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
          if (!before.isCurrent() || IndexBuilder.isSound(before)) {
            throw e;
          }
          LOG.warn("Rebuilding the index of {}: {}", folder.alias(), e.toString());
        }
      }
      try (IndexUpdate update = IndexUpdate.fromScratch(folder.index())) {
        if (before != null) {
          IndexBuilder.addPages(before, retained, update);
        }
        return work.apply(update);
      }
    }
  }

  private FileMutex lockIndex() throws IOException {
    String message = "Another process holds " + folder.indexLock() + ".";
    return FileMutex.acquire(folder.indexLock(), INDEX_LOCK_TIMEOUT)
        .orElseThrow(
            () -> new BlzException(ErrorCode.FAILED, message, "Try again when it has ended."));
  }

  private SourceHead nextHead(@Nullable Source stored, SourceFacts facts) {
    if (stored != null) {
      return SourceHead.of(stored).withFacts(facts);
    }
    int lastRemoved = removedSources.lastNumber(folder.alias());
    int lastNumber = Math.max(lastRemoved, Files.exists(folder.head()) ? lastNumberOnDisk() : 0);
    return new SourceHead(facts, 0, lastNumber, List.of(), null);
  }

  /** Avoids the head, which may be damaged. The newest page list is never deleted as expired. */
  private int lastNumberOnDisk() {
    return OptionalFiles.list(folder.revisions()).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.matches("\\d{1,9}\\.tsv"))
        .mapToInt(name -> Integer.parseInt(name.substring(0, name.indexOf('.'))))
        .max()
        .orElse(0);
  }

  private static List<String> header(SourceFacts facts, Layout layout) {
    return Preamble.header(layout, facts.name(), facts.summary(), facts.recipe().origin().target());
  }
}
