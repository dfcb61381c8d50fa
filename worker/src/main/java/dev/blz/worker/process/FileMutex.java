package dev.blz.worker.process;

import dev.blz.library.settings.Home;
import dev.blz.worker.engine.Polling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A lock between processes, and between the threads of one, that a killed holder gives up. */
final class FileMutex implements AutoCloseable {
  /** A process loses its lock when it closes any channel to the file, so only one may open it. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;

  private FileMutex(Path file) {
    this.file = file;
  }

  /** Held by the worker for as long as it runs. */
  static Optional<FileMutex> ofWorker(Home home, Duration patience) {
    return acquire(home, "worker.lock", patience);
  }

  /** Held by whoever is starting, replacing or stopping the worker. */
  static Optional<FileMutex> ofChanges(Home home, Duration patience) {
    return acquire(home, "change.lock", patience);
  }

  private static Optional<FileMutex> acquire(Home home, String name, Duration patience) {
    try {
      FileMutex mutex = new FileMutex(Home.createPrivate(home.run()).toRealPath().resolve(name));
      return Polling.until(patience, mutex::tryLock) ? Optional.of(mutex) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean tryLock() {
    if (!OPEN.add(file)) {
      return false;
    }
    FileLock lock = null;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock = channel.tryLock();
      return lock != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (lock == null) {
        close();
      }
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      OPEN.remove(file);
    }
  }
}
