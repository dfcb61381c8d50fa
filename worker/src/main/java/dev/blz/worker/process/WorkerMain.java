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
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Runs a worker in this JVM. Its {@code main} is the background worker. */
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
        serve(worker, worker.clients()::expectOne);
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

  /** The command that wanted this worker has not waited, so it makes room for itself. */
  private static Optional<Worker> startForReading(Settings settings) {
    Optional<FileMutex> turn = WorkerLocks.changing(settings.home(), Duration.ZERO);
    if (turn.isEmpty()) {
      return Optional.empty();
    }
    try (FileMutex held = turn.get()) {
      Optional<WorkerFile> running = WorkerFile.running(settings.home());
      if (running.isPresent() && !WorkerManager.outdated(running.get())) {
        return Optional.empty();
      }
      running.ifPresent(card -> WorkerManager.stop(settings.home(), card));
      return Optional.of(start(settings, Engine.of(settings), WorkerMode.BACKGROUND, false));
    }
  }

  /** Runs the library's worker until it is stopped, in place of any background worker. */
  public static void runInForeground(Settings settings, Consumer<String> notices) {
    Engine engine = WorkerManager.usableEngine(settings, notices);
    Worker worker;
    try (FileMutex turn = WorkerManager.takeTurn(settings.home())) {
      WorkerFile.running(settings.home())
          .ifPresent(
              card ->
                  WorkerManager.makeRoom(
                      settings.home(), card, WorkerProfile.of(engine, settings)));
      worker = start(settings, engine, WorkerMode.FOREGROUND, true);
    }
    serve(worker, worker::startJobs);
  }

  /** Takes scrapes from a cluster until the process is told to end. */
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
      LoggerFactory.getLogger(WorkerMain.class).info("Scrape worker {} started", Build.version());
      new CountDownLatch(1).await();
    }
  }

  /** For jobs, Temporal boots first, while the rest of the worker loads. */
  static Worker start(Settings settings, Engine engine, WorkerMode mode, boolean forJobs) {
    Deque<AutoCloseable> parts = new ArrayDeque<>();
    parts.push(
        WorkerLocks.running(settings.home(), WorkerManager.STOP_LIMIT)
            .orElseThrow(
                () ->
                    new BlzException(
                        ErrorCode.FAILED,
                        "Another worker is using " + settings.home().data() + ".",
                        "Stop it, or run the command where it runs.")));
    try {
      LazyConnection temporal = new LazyConnection(engine, settings);
      parts.push(temporal);
      if (forJobs) {
        temporal.openInBackground();
      }
      return new Worker(settings, WorkerProfile.of(engine, settings), mode, temporal, parts);
    } catch (RuntimeException e) {
      Worker.closeAll(parts);
      throw e;
    }
  }

  private static void serve(Worker worker, Runnable first) {
    Runtime.getRuntime().addShutdownHook(new Thread(worker::close, "worker-stop"));
    try (worker) {
      first.run();
      worker.runUntilStopped();
    }
  }
}
