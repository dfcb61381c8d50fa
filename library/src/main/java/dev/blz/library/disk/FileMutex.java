package dev.blz.library.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.SleepingLockWrapper;

/**
 * A file lock that excludes other processes and other threads. The operating system releases it
 * when its process dies.
 */
public final class FileMutex implements AutoCloseable {
  private static final long POLL_MILLIS = 10;

  private final Lock lock;

  private FileMutex(Lock lock) {
    this.lock = lock;
  }

  /** Takes the lock, or returns empty if someone else still holds it after the timeout. */
  public static Optional<FileMutex> acquire(Path file, Duration timeout) throws IOException {
    try (Directory folder =
        new SleepingLockWrapper(
            new NIOFSDirectory(requireNonNull(file.getParent())),
            timeout.toMillis(),
            POLL_MILLIS)) {
      return Optional.of(new FileMutex(folder.obtainLock(file.getFileName().toString())));
    } catch (LockObtainFailedException held) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    UncheckedIo.run(lock::close);
  }
}
