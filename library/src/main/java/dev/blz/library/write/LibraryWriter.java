package dev.blz.library.write;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.format.FormatMarker;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.Library;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The only writer of a library. It is thread-safe, and every change is idempotent. */
public final class LibraryWriter implements AutoCloseable {
  /** This is long enough for a worker that is being replaced to release the lock. */
  private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(5);

  private final Library library;
  private final FileMutex lock;
  private volatile String id;

  private final RemovedSources removedSources;
  private final Map<String, SourceWriter> sources = new ConcurrentHashMap<>();

  /** Each write holds the read lock, so that {@link #close} can wait for them all. */
  private final ReadWriteLock writes = new ReentrantReadWriteLock();

  private boolean closed;

  private LibraryWriter(Library library, FileMutex lock, String id) {
    this.library = library;
    this.lock = lock;
    this.id = id;

    removedSources = new RemovedSources(library.folder().resolve("removed.json"));
  }

  /** Creates the library if it is missing, and holds its lock until closed. */
  public static LibraryWriter lock(Library library) {
    String message = "Another process is writing to the library in " + library.folder() + ".";
    String hint = "Wait for it to end, or run `blz worker stop`.";
    return tryLock(library, LOCK_TIMEOUT)
        .orElseThrow(() -> new BlzException(ErrorCode.FAILED, message, hint));
  }

  /** Like {@link #lock}, but returns empty if the lock is still held after the timeout. */
  public static Optional<LibraryWriter> tryLock(Library library, Duration timeout) {
    Path folder = library.folder();
    FormatMarker.check(folder);
    try {
      Optional<FileMutex> lock = FileMutex.acquire(folder.resolve(FormatMarker.LOCK), timeout);
      try {
        return lock.map(
            held -> new LibraryWriter(library, held, FormatMarker.readOrCreateId(folder)));
      } catch (RuntimeException e) {
        lock.orElseThrow().close();
        throw e;
      }
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot write to the library in " + folder + ": " + e,
          "Check the folder's permissions, or set BLZ_HOME to another.",
          e);
    }
  }

  /** Returns the library's random id, which only {@link #renewIdIfMoved} changes. */
  public String id() {
    return id;
  }

  /** Gives a copy an id of its own, so that it can share a Temporal cluster with its original. */
  public void renewIdIfMoved() {
    id = FormatMarker.renewIdIfMoved(library.folder());
  }

  public Library library() {
    return library;
  }

  /** Stores a page. It is synced to the disk before a revision that lists it is published. */
  public PageId store(String alias, Page page) {
    return whileOpen(() -> SourceFolder.of(library.folder(), alias).pages().store(page));
  }

  /** Whether the page is stored and its checksum matches. */
  public boolean hasPage(String alias, PageId page) {
    return SourceFolder.of(library.folder(), alias).pages().has(page);
  }

  /**
   * Creates a source, or appends the pages that it lacks to its growing revision; they are
   * searchable on return. A source with a published revision is left as it is.
   */
  public void grow(SourceFacts facts, @Nullable SiteIndex index, List<PageId> pages) {
    write(facts.alias(), source -> source.grow(facts, index, pages));
  }

  /** Replaces a source atomically. A new revision is created only if the text differs. */
  public PublishResult publish(Publication publication) {
    return whileOpen(() -> source(publication.facts().alias()).publish(publication));
  }

  /** Changes a source's metadata and leaves its text as it is. */
  public void update(String alias, UnaryOperator<SourceFacts> edit) {
    write(alias, source -> source.update(edit));
  }

  /** Deletes a source, or the pages that were stored for one that was never published. */
  public void remove(String alias) {
    write(alias, SourceWriter::remove);
  }

  /** Gives a source an alias that is free. Neither alias may have an open job. */
  public synchronized void rename(String alias, String newAlias) {
    SourceFolder target = SourceFolder.of(library.folder(), newAlias);
    if (Files.exists(target.head())) {
      throw new BlzException(
          ErrorCode.ALIAS_TAKEN,
          "The alias '" + target.alias() + "' is taken.",
          "Choose another, or free it with `blz rm " + target.alias() + "`.");
    }
    write(alias, source -> source.renameTo(target));
  }

  /**
   * Deletes expired revisions, and the pages that no revision lists. The source must have no open
   * job, since no revision lists a job's pages until it publishes them.
   */
  public void collectGarbage(String alias, Instant now) {
    write(alias, source -> source.collectGarbage(now));
  }

  /** Lets the earlier revisions that have lost a file expire. */
  public void dropDamagedRevisions(String alias) {
    write(alias, SourceWriter::dropDamagedRevisions);
  }

  public void rebuildIndex(String alias) {
    write(alias, SourceWriter::rebuildIndex);
  }

  /** Merges the segments of a source's index, which speeds up queries and changes no result. */
  public void compactIndex(String alias) {
    write(alias, SourceWriter::compactIndex);
  }

  /** Waits for changes that are under way, then releases the lock. */
  @Override
  public void close() {
    writes.writeLock().lock();
    try {
      closed = true;
    } finally {
      writes.writeLock().unlock();
    }
    lock.close();
  }

  private void write(String alias, IOConsumer<SourceWriter> change) {
    whileOpen(
        () -> {
          change.accept(source(alias));
          return true;
        });
  }

  private SourceWriter source(String alias) {
    SourceFolder folder = SourceFolder.of(library.folder(), alias);
    return sources.computeIfAbsent(
        folder.alias(), name -> new SourceWriter(library, folder, removedSources));
  }

  private <T> T whileOpen(IOSupplier<T> write) {
    writes.readLock().lock();
    try {
      if (closed) {
        throw new IllegalStateException("The library's writer is closed");
      }
      return write.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writes.readLock().unlock();
    }
  }
}
