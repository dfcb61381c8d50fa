package dev.blz.worker.process;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.worker.engine.HomeStamp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** The file locks that limit an installation to one worker. */
final class WorkerLocks {
  /** How long a worker may take to stop. */
  static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);

  /** The worker holds this lock for as long as it runs. */
  private static final String RUN_LOCK = HomeStamp.LOCK_FILE;

  /** Whoever starts, replaces or stops the worker holds this lock. */
  private static final String CHANGE_LOCK = "change.lock";

  private WorkerLocks() {}

  static FileMutex requireRunLock(Home home) {
    String message = "Another worker is using " + home.data() + ".";
    return acquire(home, RUN_LOCK, STOP_TIMEOUT)
        .orElseThrow(() -> failure(message, "Stop it, or run the command where it runs."));
  }

  static void awaitWorkerExit(Home home) {
    acquire(home, RUN_LOCK, STOP_TIMEOUT).ifPresent(FileMutex::close);
  }

  static FileMutex requireChangeLock(Home home, Consumer<String> notices) {
    Optional<FileMutex> soon = acquire(home, CHANGE_LOCK, Duration.ofSeconds(10));
    if (soon.isPresent()) {
      return soon.get();
    }
    notices.accept(
        "Waiting for another command that is starting or stopping the worker. Ctrl-C gives up.");
    String message = "Another command is taking very long to start or stop the worker.";
    return acquire(home, CHANGE_LOCK, Duration.ofMinutes(3))
        .orElseThrow(() -> failure(message, "End that command, then try again."));
  }

  static Optional<FileMutex> tryChangeLock(Home home) {
    return acquire(home, CHANGE_LOCK, Duration.ZERO);
  }

  private static BlzException failure(String message, String hint) {
    return new BlzException(ErrorCode.FAILED, message, hint);
  }

  private static Optional<FileMutex> acquire(Home home, String name, Duration timeout) {
    Path file = Home.createPrivate(home.run()).resolve(name);
    return UncheckedIo.get(() -> FileMutex.acquire(file, timeout));
  }
}
