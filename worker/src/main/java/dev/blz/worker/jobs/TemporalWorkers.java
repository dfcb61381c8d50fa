package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.job.RunningTasks;
import dev.blz.activities.crawl.scrape.BatchClaimer;
import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.activities.crawl.scrape.ScrapeCoordinator;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.activities.crawl.temporal.ScrapeActivitiesImpl;
import dev.blz.activities.extract.Extractor;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.workflows.contract.ScrapeActivities;
import dev.blz.workflows.contract.TaskQueues;
import dev.blz.workflows.deps.DepsWorkflowImpl;
import dev.blz.workflows.job.CrawlWorkflowImpl;
import dev.blz.workflows.job.EmbedWorkflowImpl;
import dev.blz.workflows.job.FalseInputGuard;
import dev.blz.workflows.job.SyncWorkflowImpl;
import dev.blz.workflows.queue.QueueWorkflowImpl;
import io.temporal.activity.Activity;
import io.temporal.activity.ActivityExecutionContext;
import io.temporal.worker.Worker;
import io.temporal.worker.WorkerFactory;
import io.temporal.worker.WorkerFactoryOptions;
import io.temporal.worker.WorkerOptions;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;

/** This process's Temporal workers, and the timer on which their activities heartbeat. */
final class TemporalWorkers implements AutoCloseable {
  private static final int SCRAPE_POLLERS = 8;

  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(2, DaemonThreads.factory("heartbeat"));
  private final RunningTasks tasks;
  private final WorkerFactory factory;
  private final ActivityRunner runner;
  private final Duration heartbeatGap;

  TemporalWorkers(TemporalConnection temporal, RunningTasks tasks) {
    this.tasks = tasks;
    // A cancellation reaches an activity only with a heartbeat, but Temporal Cloud bills each one.
    heartbeatGap = Duration.ofSeconds(temporal.engine() == Engine.REMOTE ? 3 : 1);
    timer.setRemoveOnCancelPolicy(true);
    runner = new ActivityRunner(tasks, timer, TemporalWorkers::currentHeartbeat);
    factory =
        WorkerFactory.newInstance(
            temporal.client(),
            WorkerFactoryOptions.newBuilder()
                .setWorkflowCacheSize(50)
                .setWorkerInterceptors(new FalseInputGuard())
                .build());
  }

  private static Runnable currentHeartbeat() {
    ActivityExecutionContext context = Activity.getExecutionContext();
    return () -> context.heartbeat(null);
  }

  ActivityRunner runner() {
    return runner;
  }

  void registerLibraryQueue(String libraryId, Object... activities) {
    Worker worker =
        factory.newWorker(
            TaskQueues.library(libraryId),
            options()
                .setMaxConcurrentWorkflowTaskPollers(4)
                .setMaxConcurrentActivityTaskPollers(2)
                .setMaxEagerActivityReservationsPerWorkflowTask(BatchClaimer.MAX_WINDOW)
                // A cold JVM on a busy machine can take over a second to load a class.
                .setDefaultDeadlockDetectionTimeout(Duration.ofSeconds(30).toMillis())
                .setStickyQueueScheduleToStartTimeout(Duration.ofSeconds(2))
                .build());
    worker.registerWorkflowImplementationTypes(
        CrawlWorkflowImpl.class,
        SyncWorkflowImpl.class,
        EmbedWorkflowImpl.class,
        DepsWorkflowImpl.class,
        QueueWorkflowImpl.class);
    worker.registerActivitiesImplementations(activities);
  }

  ScrapeActivities scrapeActivities(
      ScrapeCoordinator coordinator,
      BiFunction<String, ScrapeCoordinator.Assignment, Extractor> extractors) {
    return new ScrapeActivitiesImpl(new PageScraper(coordinator, extractors, timer), runner);
  }

  void registerScrapeQueue(String libraryId, ScrapeActivities scrapes, Settings settings) {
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

  private WorkerOptions.Builder options() {
    return WorkerOptions.newBuilder().setMaxHeartbeatThrottleInterval(heartbeatGap);
  }

  void start() {
    factory.start();
  }

  /** Interrupts the activities. Their {@link RunningTasks} tell when they have ended. */
  @Override
  public void close() {
    tasks.stop();
    timer.shutdownNow();
    factory.shutdownNow();
    factory.awaitTermination(1, TimeUnit.SECONDS);
  }
}
