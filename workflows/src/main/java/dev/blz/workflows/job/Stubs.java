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

/** A job's activities, with their timeouts and retries. */
final class Stubs {
  /** The server notices a killed worker only by its silence, so this is what a crash costs. */
  private static final Duration HEARTBEAT_TIMEOUT = Duration.ofSeconds(6);

  /** Crashes use attempts too. A page's three tries at the site are counted by the library. */
  private static final RetryOptions RETRIES =
      RetryOptions.newBuilder()
          .setInitialInterval(Duration.ofMillis(250))
          .setMaximumInterval(Duration.ofSeconds(3))
          .setMaximumAttempts(20)
          .build();

  /** The server refuses a summary of over 400 bytes. */
  private static final int LONGEST_SUMMARY = 120;

  private static final LocalActivityOptions SHORT_CALL =
      LocalActivityOptions.newBuilder()
          .setStartToCloseTimeout(Duration.ofMinutes(10))
          .setRetryOptions(RETRIES)
          .setDoNotIncludeArgumentsIntoMarker(true)
          .build();

  final LedgerActivities ledger = Workflow.newLocalActivityStub(LedgerActivities.class, SHORT_CALL);
  final CoordinationActivities coordination =
      Workflow.newLocalActivityStub(CoordinationActivities.class, SHORT_CALL);
  final LibraryActivities library =
      Workflow.newActivityStub(LibraryActivities.class, heartbeating(Duration.ofHours(12)).build());

  private final String scrapeQueue;

  Stubs(JobState.Placement placement) {
    scrapeQueue =
        placement.sharesScrapes()
            ? TaskQueues.scrapes(placement.libraryId())
            : TaskQueues.library(placement.libraryId());
  }

  Promise<Void> scrape(String jobId, String url) {
    String label =
        url.length() <= LONGEST_SUMMARY ? url : "…" + url.substring(url.length() - LONGEST_SUMMARY);
    ActivityOptions options =
        heartbeating(Duration.ofHours(1)).setTaskQueue(scrapeQueue).setSummary(label).build();
    return Workflow.newUntypedActivityStub(options)
        .executeAsync(ScrapeActivities.SCRAPE, Void.class, jobId, url);
  }

  private static ActivityOptions.Builder heartbeating(Duration timeout) {
    return ActivityOptions.newBuilder()
        .setStartToCloseTimeout(timeout)
        .setHeartbeatTimeout(HEARTBEAT_TIMEOUT)
        .setRetryOptions(RETRIES)
        .setCancellationType(ActivityCancellationType.WAIT_CANCELLATION_COMPLETED);
  }
}
