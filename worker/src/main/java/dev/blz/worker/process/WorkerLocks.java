package dev.blz.worker.process;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;

/** The lock files that keep an installation to one worker. */
final class WorkerLocks {
  private WorkerLocks() {}

  /** Held by the worker for as long as it runs. */
  static Optional<FileMutex> running(Home home, Duration timeout) {
    return acquire(home, "worker.lock", timeout);
  }

  /** Held by whoever is starting, replacing or stopping the worker. */
  static Optional<FileMutex> changing(Home home, Duration timeout) {
    return acquire(home, "change.lock", timeout);
  }

  private static Optional<FileMutex> acquire(Home home, String name, Duration timeout) {
    try {
      return FileMutex.acquire(Home.createPrivate(home.run()).resolve(name), timeout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
