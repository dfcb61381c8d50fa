package dev.blz.worker.process;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.LazyConnection;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.jobs.ScrapeHost;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Runs a worker in this JVM. {@code main} is the entry point of the background worker. */
public final class WorkerMain {
  static final String FOR_JOBS = "jobs";
  static final String FOR_READING = "reading";

  private WorkerMain() {}

  public static void main(String[] arguments) {
    Home home = Home.locate(System.getenv(), Path.of(""));
    Logging.toFile(home);
    try {
      Settings settings = Settings.load(home, System.getenv());
      if (arguments[0].equals(FOR_JOBS)) {
        Worker worker = start(settings, Engine.of(settings), WorkerMode.BACKGROUND, true);
        serve(worker, worker.idleTracker()::expectFirstClient);
      } else {
        startForReading(settings).ifPresent(worker -> serve(worker, worker::warmUpForReading));
      }
      System.exit(0);
    } catch (BlzException e) {
      Json.write(BackgroundProcess.failureFile(home), e.problem());
      System.exit(e.code().exitCode());
    } catch (RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(WorkerMain.class).error("The worker failed", e);
      System.err.println(e);
      System.exit(1);
    }
  }

  /** Replaces an outdated worker itself, since the command that spawned this one does not wait. */
  private static Optional<Worker> startForReading(Settings settings) {
    Optional<FileMutex> lock = WorkerLocks.tryChangeLock(settings.home());
    if (lock.isEmpty()) {
      return Optional.empty();
    }
    try (FileMutex held = lock.get()) {
      Optional<WorkerFile> running = WorkerFile.running(settings.home());
      if (running.isPresent() && !WorkerManager.isOutdated(running.get())) {
        return Optional.empty();
      }
      running.ifPresent(old -> WorkerManager.stop(settings.home(), old));
      return Optional.of(start(settings, Engine.of(settings), WorkerMode.BACKGROUND, false));
    }
  }

  /** Runs the library's worker until it is stopped, in place of any background worker. */
  public static void runInForeground(Settings settings, Consumer<String> notices) {
    Engine engine = WorkerManager.usableEngine(settings, notices);
    Worker worker;
    try (FileMutex lock = WorkerLocks.requireChangeLock(settings.home(), notices)) {
      WorkerProfile wanted = WorkerProfile.of(engine, settings);
      WorkerFile.running(settings.home())
          .ifPresent(old -> WorkerManager.stopForReplacement(settings.home(), old, wanted));
      worker = start(settings, engine, WorkerMode.FOREGROUND, true);
    }
    serve(worker, worker::startJobs);
  }

  /** Runs scrape activities for a cluster until the process is terminated. */
  public static void runScraper(Settings settings) throws InterruptedException {
    if (Engine.of(settings) != Engine.REMOTE) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "A scrape worker needs the Temporal cluster that the library's worker uses.",
          "Set temporal.address or TEMPORAL_ADDRESS.");
    }
    try (TemporalConnection temporal = TemporalConnection.open(Engine.REMOTE, settings);
        ScrapeHost host = new ScrapeHost(settings, temporal)) {
      host.start();
      Runtime.getRuntime().addShutdownHook(new Thread(host::close, "scraper-stop"));
      LoggerFactory.getLogger(WorkerMain.class)
          .info("Scrape worker {} started", BuildInfo.version());
      new CountDownLatch(1).await();
    }
  }

  /** With {@code forJobs}, Temporal starts in the background while the rest of the worker loads. */
  static Worker start(Settings settings, Engine engine, WorkerMode mode, boolean forJobs) {
    Deque<AutoCloseable> resources = new ArrayDeque<>();
    resources.push(WorkerLocks.requireRunLock(settings.home()));
    try {
      LazyConnection temporal = new LazyConnection(engine, settings);
      resources.push(temporal);
      if (forJobs) {
        temporal.openInBackground();
      }
      return new Worker(settings, WorkerProfile.of(engine, settings), mode, temporal, resources);
    } catch (RuntimeException e) {
      Worker.closeAll(resources);
      throw e;
    }
  }

  private static void serve(Worker worker, Runnable onStart) {
    Runtime.getRuntime().addShutdownHook(new Thread(worker::close, "worker-stop"));
    try (worker) {
      onStart.run();
      worker.runUntilStopped();
    }
  }
}
