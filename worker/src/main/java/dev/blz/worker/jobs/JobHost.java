package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.scrape.LocalScrapeCoordinator;
import dev.blz.activities.crawl.scrape.ScrapeDesk;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.activities.crawl.temporal.LedgerActivitiesImpl;
import dev.blz.activities.crawl.temporal.LibraryActivitiesImpl;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Settings;
import dev.blz.library.write.LibraryWriter;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.engine.Threads;
import dev.blz.worker.http.RouteResponse;
import dev.blz.worker.http.Routes;
import dev.blz.workflows.contract.ScrapeActivities;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The jobs of the library's worker. */
public final class JobHost implements AutoCloseable {
  private final Settings settings;
  private final Supplier<TemporalConnection> temporal;
  private final Workshop workshop;
  private final Crawls crawls;
  private final SourceOwnership tenure;
  private final LocalScrapeCoordinator desk;
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(2, Threads.daemons("chores"));
  private volatile @Nullable Running running;

  /** Cheap, and leaves Temporal alone: a worker may only ever serve reading commands. */
  public JobHost(
      Settings settings,
      LibraryWriter writer,
      MeterRegistry meters,
      Supplier<TemporalConnection> temporal) {
    this.settings = settings;
    this.temporal = temporal;
    Clock clock = Clock.systemUTC();
    workshop =
        new Workshop(
            writer,
            new Jobs(settings.home(), clock),
            new HostThrottles(clock),
            new JobMetrics(meters),
            clock);
    crawls = new Crawls(workshop);
    tenure = new SourceOwnership(workshop, crawls);
    desk = new LocalScrapeCoordinator(workshop, crawls);
  }

  /** Adds what the worker's port serves for jobs. */
  public void routes(Routes routes) {
    routes.serve(JobControl.class, new JobService(workshop, tenure, this::running));
    routes.serve(ScrapeDesk.class, desk);
    routes.post(
        "/sync/",
        request ->
            RouteResponse.json(
                202, running().intake().push(request.rest(), unattended()).report()));
  }

  /** Starts Temporal and polls it, unless that has been done. */
  public void start() {
    var unused = running();
  }

  /** Whether there is work that goes on by itself, which needs Temporal and a worker that stays. */
  public boolean busy() {
    return workshop.jobs().store().list().stream().anyMatch(JobReport::goesOnByItself)
        || !Schedules.recordedIn(workshop.library()).isEmpty();
  }

  private synchronized Running running() {
    if (running == null) {
      running = connect(temporal.get());
    }
    return running;
  }

  private Running connect(TemporalConnection connection) {
    boolean forgetsRuns = connection.engine() == Engine.IN_PROCESS;
    JobWorkflows runs = new JobWorkflows(connection, desk.libraryId());
    JobSignaller helm = new JobSignaller(workshop, crawls, runs);
    Schedules schedules = new Schedules(connection, runs, workshop.writer(), settings);
    JobOpener intake = new JobOpener(workshop, runs, helm, schedules, forgetsRuns);
    JobReconciler janitor = new JobReconciler(workshop, tenure, runs, settings);
    janitor.expireFinished();
    if (forgetsRuns) {
      janitor.markInterrupted();
    }

    TemporalWorkers pollers = new TemporalWorkers(connection);
    ActivityRunner steps = pollers.steps();
    ScrapeActivities scrapes =
        pollers.scrapes(
            desk, (jobId, assignment) -> workshop.jobs().get(jobId).toolkit().extractor());
    pollers.takeLibraryWork(
        desk.libraryId(),
        scrapes,
        new LibraryActivitiesImpl(workshop, crawls, steps),
        new LedgerActivitiesImpl(
            workshop,
            crawls,
            steps,
            (alias, workflowId) -> intake.scheduled(alias, workflowId, unattended()),
            job -> chores.execute(JobReconciler.chore(() -> afterEnd(job, schedules)))),
        new CoordinationActivitiesImpl(workshop.jobs(), runs, schedules, steps));
    if (connection.engine() == Engine.REMOTE) {
      pollers.takeSharedScrapes(desk.libraryId(), scrapes, settings);
    }
    pollers.start();

    every(Duration.ofSeconds(1), desk::endLapsedTurns);
    every(Duration.ofMinutes(1), janitor::expireFinished);
    if (!forgetsRuns) {
      chores.execute(JobReconciler.chore(schedules::restore));
      every(Duration.ofSeconds(2), janitor::reconcile);
    }
    return new Running(connection, runs, intake, helm, schedules, pollers);
  }

  private void afterEnd(Job job, Schedules schedules) {
    if (job.report().status() == JobStatus.COMPLETED) {
      tenure.tidy(job);
    } else {
      // It may have published a source with a schedule before it was cancelled or failed.
      schedules.restore();
    }
  }

  private void every(Duration period, Runnable work) {
    var unused =
        chores.scheduleWithFixedDelay(
            JobReconciler.chore(work), period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
  }

  private JobControl.SyncRequest unattended() {
    return JobControl.SyncRequest.unattended(settings.environment());
  }

  @Override
  public void close() {
    chores.shutdown();
    Running parts = running;
    if (parts != null) {
      parts.pollers().close();
    }
    crawls.close();
    workshop.jobs().close();
  }
}
