package dev.blz.workflows.job;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LibraryActivities;
import dev.blz.workflows.contract.ScrapeActivities;
import dev.blz.workflows.contract.TaskQueues;
import io.temporal.activity.ActivityCancellationType;
import io.temporal.activity.ActivityOptions;
import io.temporal.activity.LocalActivityOptions;
import io.temporal.common.RetryOptions;
import io.temporal.workflow.Promise;
import io.temporal.workflow.Workflow;
import java.time.Duration;

/** The stubs of a job's activities, with their timeouts and retry policies. */
final class ActivityStubs {
  /** After a worker crash, the server waits this long before it retries the worker's activities. */
  private static final Duration HEARTBEAT_TIMEOUT = Duration.ofSeconds(6);

  /** The limit is high because worker crashes use up attempts too. */
  private static final RetryOptions RETRIES =
      RetryOptions.newBuilder()
          .setInitialInterval(Duration.ofMillis(250))
          .setMaximumInterval(Duration.ofSeconds(3))
          .setMaximumAttempts(20)
          .build();

  private static final RetryOptions PAGE_RETRIES =
      RetryOptions.newBuilder()
          .setInitialInterval(ScrapeActivities.FIRST_RETRY_DELAY)
          .setMaximumAttempts(ScrapeActivities.MAX_ATTEMPTS)
          .setDoNotRetry(ScrapeActivities.PAGE_LOST, ScrapeActivities.PAGE_POSTPONED)
          .build();

  /** The server refuses an activity summary of over 400 bytes, and a character may take three. */
  private static final int MAX_SUMMARY_CHARS = 120;

  private static final LocalActivityOptions LOCAL_OPTIONS =
      LocalActivityOptions.newBuilder()
          .setStartToCloseTimeout(Duration.ofMinutes(10))
          .setRetryOptions(RETRIES)
          .setDoNotIncludeArgumentsIntoMarker(true)
          .build();

  final LedgerActivities ledger =
      Workflow.newLocalActivityStub(LedgerActivities.class, LOCAL_OPTIONS);
  final CoordinationActivities coordination =
      Workflow.newLocalActivityStub(CoordinationActivities.class, LOCAL_OPTIONS);
  final LibraryActivities library =
      Workflow.newActivityStub(
          LibraryActivities.class, heartbeatingOptions(Duration.ofHours(12)).build());

  /**
   * Runs a ledger call as a regular activity. Temporal then records the decision to make the call
   * before it is made, whereas a local activity may run in a workflow task that is later discarded.
   */
  final LedgerActivities recordedLedger =
      Workflow.newActivityStub(
          LedgerActivities.class, heartbeatingOptions(Duration.ofHours(1)).build());

  private final String scrapeTaskQueue;

  ActivityStubs(JobState.Placement placement) {
    scrapeTaskQueue =
        placement.sharesScrapes()
            ? TaskQueues.scrapes(placement.libraryId())
            : TaskQueues.library(placement.libraryId());
  }

  Promise<String> startScrape(String jobId, String url) {
    String summary =
        url.length() <= MAX_SUMMARY_CHARS
            ? url
            : "…" + url.substring(url.length() - MAX_SUMMARY_CHARS);
    ActivityOptions options =
        heartbeatingOptions(Duration.ofHours(1))
            .setTaskQueue(scrapeTaskQueue)
            .setRetryOptions(PAGE_RETRIES)
            .setSummary(summary)
            .build();
    return Workflow.newUntypedActivityStub(options)
        .executeAsync(ScrapeActivities.SCRAPE, String.class, jobId, url);
  }

  private static ActivityOptions.Builder heartbeatingOptions(Duration timeout) {
    return ActivityOptions.newBuilder()
        .setStartToCloseTimeout(timeout)
        .setHeartbeatTimeout(HEARTBEAT_TIMEOUT)
        .setRetryOptions(RETRIES)
        .setCancellationType(ActivityCancellationType.WAIT_CANCELLATION_COMPLETED);
  }
}
