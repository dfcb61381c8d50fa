package dev.blz.library.store;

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

/** Locks of the operating system, which end with their process and also exclude other threads. */
final class FileLocks {
  private static final long POLL_MILLIS = 20;

  private FileLocks() {}

  /** Empty if another still holds the lock after that wait. */
  static Optional<Lock> acquire(Path file, Duration wait) throws IOException {
    try (Directory folder =
        new SleepingLockWrapper(
            new NIOFSDirectory(requireNonNull(file.getParent())), wait.toMillis(), POLL_MILLIS)) {
      return Optional.of(folder.obtainLock(file.getFileName().toString()));
    } catch (LockObtainFailedException held) {
      return Optional.empty();
    }
  }
}
