package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.activities.crawl.scrape.ScrapeDesk;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.activities.crawl.temporal.ScrapeActivitiesImpl;
import dev.blz.activities.crawl.walk.BatchClaimer;
import dev.blz.activities.extract.Extractor;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.engine.Threads;
import dev.blz.workflows.contract.ScrapeActivities;
import dev.blz.workflows.contract.TaskQueues;
import dev.blz.workflows.job.CrawlWorkflowImpl;
import dev.blz.workflows.job.EmbedWorkflowImpl;
import dev.blz.workflows.job.SyncWorkflowImpl;
import dev.blz.workflows.queue.QueueWorkflowImpl;
import io.temporal.worker.Worker;
import io.temporal.worker.WorkerFactory;
import io.temporal.worker.WorkerFactoryOptions;
import io.temporal.worker.WorkerOptions;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;

/** This process's Temporal workers, and the timer on which their activities heartbeat. */
final class TemporalWorkers implements AutoCloseable {
  private static final int SCRAPE_POLLERS = 8;

  private final ScheduledExecutorService timer;
  private final WorkerFactory factory;
  private final ActivityRunner steps;

  TemporalWorkers(TemporalConnection temporal) {
    var beats =
        new java.util.concurrent.ScheduledThreadPoolExecutor(2, Threads.daemons("heartbeat"));
    beats.setRemoveOnCancelPolicy(true);
    timer = beats;
    steps = new ActivityRunner(timer);
    factory =
        WorkerFactory.newInstance(
            temporal.client(), WorkerFactoryOptions.newBuilder().setWorkflowCacheSize(50).build());
  }

  ActivityRunner steps() {
    return steps;
  }

  void takeLibraryWork(String libraryId, Object... activities) {
    Worker worker =
        factory.newWorker(
            TaskQueues.library(libraryId),
            options()
                .setMaxConcurrentWorkflowTaskPollers(4)
                .setMaxConcurrentActivityTaskPollers(2)
                .setMaxEagerActivityReservationsPerWorkflowTask(BatchClaimer.WIDEST_WINDOW)
                // A cold JVM on a busy machine can take longer than the default second to load a
                // class.
                .setDefaultDeadlockDetectionTimeout(Duration.ofSeconds(30).toMillis())
                .setStickyQueueScheduleToStartTimeout(Duration.ofSeconds(2))
                .build());
    worker.registerWorkflowImplementationTypes(
        CrawlWorkflowImpl.class,
        SyncWorkflowImpl.class,
        EmbedWorkflowImpl.class,
        QueueWorkflowImpl.class);
    worker.registerActivitiesImplementations(activities);
  }

  ScrapeActivities scrapes(
      ScrapeDesk desk, BiFunction<String, ScrapeDesk.Assignment, Extractor> extractors) {
    return new ScrapeActivitiesImpl(new PageScraper(desk, extractors, timer), steps);
  }

  void takeSharedScrapes(String libraryId, ScrapeActivities scrapes, Settings settings) {
    int slots = settings.get(JobSettings.SCRAPE_SLOTS);
    factory
        .newWorker(
            TaskQueues.scrapes(libraryId),
            options()
                .setMaxConcurrentActivityExecutionSize(slots)
                .setMaxConcurrentActivityTaskPollers(Math.min(slots, SCRAPE_POLLERS))
                .build())
        .registerActivitiesImplementations(scrapes);
  }

  /** A cancellation reaches an activity only with a heartbeat, so none is held back for long. */
  private static WorkerOptions.Builder options() {
    return WorkerOptions.newBuilder().setMaxHeartbeatThrottleInterval(Duration.ofSeconds(1));
  }

  void start() {
    factory.start();
  }

  @Override
  public void close() {
    timer.shutdownNow();
    factory.shutdownNow();
    factory.awaitTermination(1, TimeUnit.SECONDS);
  }
}
