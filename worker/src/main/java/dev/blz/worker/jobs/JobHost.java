package dev.blz.worker.jobs;

import dev.blz.activities.crawl.Crawls;
import dev.blz.activities.crawl.Workshop;
import dev.blz.activities.job.Job;
import dev.blz.activities.job.Jobs;
import dev.blz.activities.job.Telemetry;
import dev.blz.activities.pace.HostGates;
import dev.blz.activities.publish.Tenure;
import dev.blz.activities.scrape.LibraryDesk;
import dev.blz.activities.scrape.ScrapeDesk;
import dev.blz.activities.temporal.LedgerActivitiesImpl;
import dev.blz.activities.temporal.LibraryActivitiesImpl;
import dev.blz.activities.temporal.Steps;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.library.store.LibraryWriter;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.engine.Threads;
import dev.blz.worker.http.Reply;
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
  private final Tenure tenure;
  private final LibraryDesk desk;
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(2, Threads.daemons("chores"));
  private volatile @Nullable Running running;

  /** Cheap, and leaves Temporal alone: a worker may only ever serve reading commands. */
  public JobHost(
      Settings settings,
      Library library,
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
            new HostGates(clock),
            new Telemetry(meters),
            clock);
    crawls = new Crawls(workshop);
    tenure = new Tenure(workshop, crawls);
    desk = new LibraryDesk(workshop, crawls);
  }

  /** Adds what the worker's port serves for jobs. */
  public void routes(Routes routes) {
    routes.serve(JobControl.class, new JobService(workshop, tenure, this::running));
    routes.serve(ScrapeDesk.class, desk);
    routes.post(
        "/sync/",
        request -> Reply.json(202, running().intake().push(request.rest(), unattended()).report()));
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
    Runs runs = new Runs(connection, desk.libraryId());
    Helm helm = new Helm(workshop, crawls, runs);
    Schedules schedules = new Schedules(connection, runs, workshop.writer(), settings);
    Intake intake = new Intake(workshop, runs, helm, schedules, forgetsRuns);
    Janitor janitor = new Janitor(workshop, tenure, runs, settings);
    janitor.expireFinished();
    if (forgetsRuns) {
      janitor.markInterrupted();
    }

    Pollers pollers = new Pollers(connection);
    Steps steps = pollers.steps();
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
            job -> chores.execute(Janitor.chore(() -> afterEnd(job, schedules)))),
        new CoordinationActivitiesImpl(workshop.jobs(), runs, schedules, steps));
    if (connection.engine() == Engine.REMOTE) {
      pollers.takeSharedScrapes(desk.libraryId(), scrapes, settings);
    }
    pollers.start();

    every(Duration.ofSeconds(1), desk::endLapsedTurns);
    every(Duration.ofMinutes(1), janitor::expireFinished);
    if (!forgetsRuns) {
      chores.execute(Janitor.chore(schedules::restore));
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
            Janitor.chore(work), period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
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
