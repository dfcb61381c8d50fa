package dev.blz.cli.services;

import static dev.blz.library.error.NextStep.Action.RESUME_JOB;

import dev.blz.activities.crawl.job.CallerEnvironment;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.http.WorkerUnreachableException;
import dev.blz.worker.jobs.DepsControl;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.jobs.JobStatusQuery;
import dev.blz.worker.process.WorkerConnection;
import dev.blz.worker.process.WorkerManager;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One caller's connection to the jobs of a library. Reports are read from disk, and the worker is
 * started only when a request needs it.
 */
public final class JobSession implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(40);
  private static final Duration WORKER_CHECK_INTERVAL = Duration.ofSeconds(1);

  private static final Duration NOTICE_DELAY = Duration.ofSeconds(3);

  private final Settings settings;
  private final Consumer<String> notices;
  private final boolean background;
  private final JobStore store;
  private @Nullable WorkerConnection connection;
  private volatile boolean sentRequest;

  public JobSession(Settings settings, Consumer<String> notices) {
    this(settings, notices, false);
  }

  /** With {@code background}, the caller will exit without waiting for the jobs that it starts. */
  public JobSession(Settings settings, Consumer<String> notices, boolean background) {
    this.settings = settings;
    this.notices = notices;
    this.background = background;
    store = new JobStore(settings.home().library());
  }

  public Settings settings() {
    return settings;
  }

  public JobStore store() {
    return store;
  }

  /** The id of the job with this id, or of the latest job of the source with this alias. */
  public String jobId(String idOrAlias) {
    return store.get(idOrAlias).jobId();
  }

  /** Whether the worker has been asked to do anything. */
  public boolean sentRequest() {
    return sentRequest;
  }

  /** Whether a job can go on after the caller has exited. The in-process engine's cannot. */
  public boolean outlivesCommand() {
    return !connection().isEmbedded();
  }

  JobControl control() {
    sentRequest = true;
    return connection().client(JobControl.class);
  }

  /** As {@link #control}, but refuses to leave work to a worker that exits with the caller. */
  JobControl controlForRunning() {
    requireLastingWorker();
    return control();
  }

  public DepsControl depsControl() {
    requireLastingWorker();
    sentRequest = true;
    return connection().client(DepsControl.class);
  }

  /** Replaces a worker that has crashed. Returns false if it was stopped on purpose. */
  public boolean reconnect() {
    return connection().reconnect();
  }

  private void requireLastingWorker() {
    if (background && !outlivesCommand()) {
      throw UsageErrors.of(
          "The in-process engine runs jobs only while a command waits for them.",
          "Leave out --background, or use the local engine.");
    }
  }

  /** The variables of the caller's environment that go with a job. */
  public Map<String, String> environment() {
    return CallerEnvironment.of(settings.environment());
  }

  /** Polls a job until it is {@code done} or has ended, and replaces a worker that dies. */
  public JobReport await(String jobId, Predicate<JobReport> done) {
    Instant nextCheck = Instant.EPOCH;
    while (true) {
      JobReport report = store.get(jobId);
      if (done.test(report) || !report.status().isOpen()) {
        return report;
      }
      if (Instant.now().isAfter(nextCheck)) {
        replaceCrashedWorker(jobId);
        nextCheck = Instant.now().plus(WORKER_CHECK_INTERVAL);
      }
      Polling.sleep(POLL_INTERVAL);
    }
  }

  /**
   * Asks an open job's workflow for its status, with one query. Empty if no worker is running or
   * Temporal does not answer; the stored report is then all there is.
   */
  public Optional<JobReport> askWorkflow(String jobId) {
    try {
      return WorkerConnection.ifRunning(settings)
          .flatMap(
              worker -> worker.client(JobStatusQuery.class, JobStatusQuery.TIMEOUT).ask(jobId));
    } catch (WorkerUnreachableException | BlzException unanswered) {
      return Optional.empty();
    }
  }

  /** Throws the failure that ended a job, if one did. */
  public static void requireNotFailed(JobReport job) {
    if (job.failure() != null) {
      throw job.failure().toException();
    }
  }

  /**
   * Starts a worker if the last one crashed and left jobs unfinished.
   *
   * @return whether jobs are still stalled, because their worker was stopped on purpose
   */
  public boolean recoverOrFindStalled() {
    if (WorkerConnection.ifRunning(settings).isPresent()
        || store.list().stream().noneMatch(JobReport::continuesAutomatically)) {
      return false;
    }
    if (Engine.of(settings) == Engine.IN_PROCESS || !WorkerManager.crashed(settings.home())) {
      return true;
    }
    var unused = connection();
    return false;
  }

  private void replaceCrashedWorker(String jobId) {
    WorkerConnection current = connection();
    if (WorkerConnection.ifRunning(settings).isEmpty()
        && !current.reconnect()
        && store.get(jobId).status().isOpen()) {
      throw BlzException.withSteps(
          ErrorCode.FAILED,
          "The worker was stopped, so job " + jobId + " stands still.",
          "%s goes on with it.",
          RESUME_JOB.step(jobId));
    }
  }

  /**
   * Makes a request that the worker may take long over, and after a moment says what it waits for.
   */
  <T> T sayingIfSlow(String awaited, Supplier<T> request) {
    CountDownLatch answered = new CountDownLatch(1);
    DaemonThreads.start(
        "slow-notice",
        () -> {
          if (!Polling.until(NOTICE_DELAY, () -> answered.getCount() == 0)) {
            notices.accept(
                "Waiting for " + awaited + ". Ctrl-C ends the wait, and the request stands.");
          }
        });
    try {
      return request.get();
    } finally {
      answered.countDown();
    }
  }

  private synchronized WorkerConnection connection() {
    if (connection == null) {
      connection = WorkerConnection.open(settings, notices);
    }
    return connection;
  }

  @Override
  public synchronized void close() {
    if (connection != null) {
      connection.close();
    }
  }
}
