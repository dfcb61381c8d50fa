package dev.blz.worker.session;

import dev.blz.activities.crawl.job.CallerEnvironment;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Alias;
import dev.blz.library.store.Library;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.process.WorkerLink;
import dev.blz.worker.process.WorkerManager;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A caller's side of jobs, shared by the commands and the MCP server. Reports are read from the
 * library; the worker is started only when something is asked of it.
 */
public final class JobSession implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(40);
  private static final Duration CHECK_WORKER_EVERY = Duration.ofSeconds(1);

  private final Settings settings;
  private final Consumer<String> notices;
  private final JobStore store;
  private @Nullable WorkerLink link;

  public JobSession(Settings settings, Consumer<String> notices) {
    this.settings = settings;
    this.notices = notices;
    store = new JobStore(settings.home().library());
  }

  public JobStore store() {
    return store;
  }

  public JobControl control() {
    return link().client(JobControl.class);
  }

  /**
   * The alias as the library spells it, checked without starting a worker or reading the source.
   */
  public String requireSourceOrJob(Library library, String alias) {
    String name = Alias.spelling(alias);
    return library.aliases().contains(name) || store.openJobFor(name).isPresent()
        ? name
        : library.get(alias).alias();
  }

  /** What of the caller's environment goes with a job. */
  public Map<String, String> environment() {
    return CallerEnvironment.of(settings.environment());
  }

  /** Refuses to leave a job to a worker that ends with this command. */
  public void requireBackgroundWorker() {
    if (link().foreground()) {
      throw new BlzException(
          ErrorCode.USAGE,
          "The in-process engine runs jobs only while a command waits for them.",
          "Leave out --background, or use the local engine.");
    }
  }

  /**
   * Watches a job until {@code done} says so or the job has ended, starting another worker whenever
   * the one that runs it dies.
   */
  public JobReport await(String jobId, Predicate<JobReport> done) {
    Instant nextCheck = Instant.EPOCH;
    while (true) {
      JobReport report = store.get(jobId);
      if (done.test(report) || !report.status().isOpen()) {
        return report;
      }
      if (Instant.now().isAfter(nextCheck)) {
        reviveWorker();
        nextCheck = Instant.now().plus(CHECK_WORKER_EVERY);
      }
      Polling.forTime(POLL);
    }
  }

  /**
   * Starts a worker for jobs that one left behind by crashing.
   *
   * @return whether a job would go on, but its worker was stopped on purpose
   */
  public boolean takeUpAfterCrash() {
    if (WorkerLink.ifRunning(settings).isPresent()
        || store.list().stream().noneMatch(JobReport::goesOnByItself)) {
      return false;
    }
    if (Engine.of(settings) == Engine.IN_PROCESS || !WorkerManager.crashed(settings.home())) {
      return true;
    }
    var unused = link();
    return false;
  }

  private void reviveWorker() {
    WorkerLink held = link();
    if (WorkerLink.ifRunning(settings).isEmpty()) {
      held.revive();
    }
  }

  private synchronized WorkerLink link() {
    if (link == null) {
      link = WorkerLink.open(settings, notices);
    }
    return link;
  }

  @Override
  public synchronized void close() {
    if (link != null) {
      link.close();
    }
  }
}
