package dev.blz.worker.process;

import static java.util.Objects.requireNonNull;

import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.FileMutex;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.Rpc;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A command's connection to the library's worker, which is not idle while one is open. */
public final class WorkerConnection implements AutoCloseable {
  private static final int MAX_ATTEMPTS = 3;

  private final Settings settings;
  private final Consumer<String> notices;
  private final WorkerControl.Client self =
      new WorkerControl.Client(
          Long.toHexString(ThreadLocalRandom.current().nextLong()), ProcessIdentity.self());
  private volatile @Nullable WorkerFile workerFile;
  private @Nullable Worker embedded;

  private WorkerConnection(Settings settings, Consumer<String> notices, @Nullable WorkerFile file) {
    this.settings = settings;
    this.notices = notices;
    this.workerFile = file;
  }

  /** Connects to a worker of this build on the configured Temporal, starting one if necessary. */
  public static WorkerConnection open(Settings settings, Consumer<String> notices) {
    WorkerConnection connection = new WorkerConnection(settings, notices, null);
    var unused = connection.connect(false);
    return connection;
  }

  /** Connects only if a worker of this build is running. Temporal may not have started. */
  public static Optional<WorkerConnection> ifRunning(Settings settings) {
    return WorkerFile.running(settings.home())
        .filter(WorkerFile::isThisBuild)
        .map(running -> new WorkerConnection(settings, notice -> {}, running));
  }

  /** A client for an interface that the worker serves. It stays valid after {@link #reconnect}. */
  public <T> T client(Class<T> api) {
    return Rpc.client(api, this::endpoint);
  }

  /** The same, with a timeout for each call. */
  public <T> T client(Class<T> api, Duration timeout) {
    return Rpc.client(api, this::endpoint, timeout);
  }

  /** Whether the worker runs inside a command, so that no job can be left running in it. */
  public boolean isEmbedded() {
    return requireNonNull(workerFile).mode() == WorkerMode.EMBEDDED;
  }

  /**
   * Finds or starts a replacement for a worker that has crashed. Returns false, and starts none, if
   * the worker was stopped on purpose.
   */
  public boolean reconnect() {
    return connect(true);
  }

  /** Checks the process first, so that the token never goes to a port that another one reused. */
  private Endpoint endpoint() {
    WorkerFile worker = requireNonNull(workerFile);
    if (!worker.process().alive()) {
      throw new WorkerUnreachableException(
          worker.endpoint().url(), new IOException("its process has ended"));
    }
    return worker.endpoint();
  }

  private synchronized boolean connect(boolean reconnecting) {
    WorkerProfile wanted =
        WorkerProfile.of(WorkerManager.usableEngine(settings, notices), settings);
    try (FileMutex lock = WorkerLocks.requireChangeLock(settings.home(), notices)) {
      // Whoever replaces a worker holds the lock until the next one runs.
      if (reconnecting && !Files.exists(WorkerFile.file(settings.home()))) {
        return false;
      }
      for (int attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        workerFile =
            WorkerFile.running(settings.home())
                .filter(running -> reuseOrStop(running, wanted, reconnecting))
                .orElseGet(() -> start(wanted.engine()));
        if (attach()) {
          return true;
        }
      }
    } catch (RuntimeException e) {
      if (embedded != null) {
        embedded.close();
      }
      throw e;
    }
    String hint = "See " + Logging.file(settings.home()) + ".";
    throw new BlzException(ErrorCode.FAILED, "The worker keeps stopping.", hint);
  }

  private boolean attach() {
    try {
      return client(WorkerControl.class).attach(self);
    } catch (WorkerUnreachableException stoppedMeanwhile) {
      return false;
    }
  }

  /** Returns true if the running worker can be used. Otherwise stops it and returns false. */
  private boolean reuseOrStop(WorkerFile running, WorkerProfile wanted, boolean acceptAny) {
    Optional<WorkerProfile> profile = WorkerManager.profileOf(running);
    if (profile.isPresent() && acceptAny) {
      return true;
    }
    if (running.mode() != WorkerMode.BACKGROUND) {
      requireUsable(running, profile, wanted);
      return true;
    }
    if (profile.isPresent()
        && running.isThisBuild()
        && profile.get().sameTemporal(wanted)
        && wanted.engine() != Engine.IN_PROCESS) {
      if (profile.get().equals(wanted)) {
        return true;
      }
      if (!WorkerManager.stopIfIdle(running)) {
        notices.accept(
            "The worker is busy, so it keeps the settings that it started with."
                + " After `blz worker stop`, its jobs go on with the new ones.");
        return true;
      }
    }
    if (profile.isEmpty()) {
      running.process().terminate(Duration.ofSeconds(2));
    } else {
      WorkerManager.stopForReplacement(settings.home(), running, wanted);
    }
    return false;
  }

  /** A foreground or embedded worker is never replaced, so a mismatch is an error. */
  private static void requireUsable(
      WorkerFile running, Optional<WorkerProfile> profile, WorkerProfile wanted) {
    if (!running.isThisBuild()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Another build of blz is running the worker (pid " + running.process().pid() + ").",
          "Restart it, or stop it with `blz worker stop`.");
    }
    if (profile.isPresent() && !profile.get().sameTemporal(wanted)) {
      throw WorkerManager.temporalMismatch(profile.get(), wanted);
    }
  }

  private WorkerFile start(Engine engine) {
    if (engine != Engine.IN_PROCESS) {
      return new BackgroundProcess(settings).startForJobs();
    }
    Worker worker = WorkerMain.start(settings, engine, WorkerMode.EMBEDDED, true);
    embedded = worker;
    DaemonThreads.start(
        "worker",
        () -> {
          try (worker) {
            worker.runUntilStopped();
          }
        });
    return WorkerFile.running(settings.home()).orElseThrow();
  }

  @Override
  public synchronized void close() {
    try {
      Rpc.client(WorkerControl.class, this::endpoint, Duration.ofSeconds(2)).detach(self);
    } catch (WorkerUnreachableException | BlzException gone) {
      // The worker has stopped, so there is nothing to detach from.
    }
    if (embedded != null) {
      closeAfterLastClient(embedded);
    }
  }

  /**
   * Waits for other processes, whose jobs would die with this JVM. If another client in this JVM
   * remains, the worker stays open for it.
   */
  private void closeAfterLastClient(Worker worker) {
    BooleanSupplier usedByOthers =
        () -> worker.idleTracker().hasClient(process -> !process.thisProcess());
    if (usedByOthers.getAsBoolean()) {
      notices.accept(
          "Waiting for another command that uses this one's in-process worker. Ctrl-C leaves its job to it.");
      Polling.until(Duration.ofDays(365), () -> !usedByOthers.getAsBoolean());
    }
    if (!worker.idleTracker().hasClient(ProcessIdentity::thisProcess)) {
      worker.close();
    }
  }
}
