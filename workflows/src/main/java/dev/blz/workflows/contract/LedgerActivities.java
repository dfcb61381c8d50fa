package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Short local activities that read and write a job's stored state. The ledger is the job's record
 * of what happened to each URL.
 */
@ActivityInterface
public interface LedgerActivities {
  /**
   * Creates the job of a scheduled sync and returns its id. Returns null if the source is gone or
   * has an unfinished job.
   */
  @Nullable String openScheduledSync(String alias, String workflowId);

  /**
   * Makes the job the writer of its source, and returns how it fetches pages. The job must hold its
   * slot.
   */
  Work prepare(String jobId);

  /**
   * Returns the pages to scrape in addition to those in flight. It reserves nothing, so it is safe
   * to repeat.
   */
  Batch claim(String jobId, List<String> inFlight);

  /** Makes these paths or URLs the next that {@link #claim} returns. */
  void prioritize(String jobId, List<String> paths);

  /** Until the next claim, makes each scrape that has not sent its request end without a result. */
  void holdBack(String jobId);

  /** Records a page as failed, after Temporal has stopped retrying its scrape. */
  void giveUp(String jobId, String url, String error);

  /**
   * Stores the job's phase, for the user to see, and returns the changed report.
   *
   * @param reason the obstacle that has paused the job; null in other phases and if the user paused
   *     it
   * @param retryMillis the time until the job checks the obstacle again, or zero if it will not
   */
  JobSnapshot announce(String jobId, Phase phase, @Nullable String reason, long retryMillis);

  /** Stores how the job ended. Returns null if the job has been deleted since. */
  @Nullable JobSnapshot end(String jobId, Ending ending);

  /** Reads the job's report. */
  JobSnapshot describe(String jobId);

  /** Stores that the plan is approved, so that a job that is resumed does not ask again. */
  void recordApproval(String jobId);

  void setCreditCap(String jobId, int maxCredits);

  /** Like {@link #prioritize}, but fails if a path names no page that the job could fetch. */
  JobWorkflow.PriorityAnswer acceptPriority(String jobId, List<String> paths);

  /**
   * The result of a claim.
   *
   * @param urls the pages to start scraping now
   * @param finished whether no page is left to start
   * @param obstacle what stops the whole job, if anything does
   * @param waitMillis how long the site has asked to receive no requests
   * @param hasUnindexed whether some scraped pages need a commit to become searchable
   * @param progress one line for the Temporal UI
   * @param job the report after the claim; null in the history of an earlier release
   */
  record Batch(
      List<String> urls,
      boolean finished,
      @Nullable Obstacle obstacle,
      long waitMillis,
      boolean hasUnindexed,
      String progress,
      @Nullable JobSnapshot job) {
    public Batch withJob(JobSnapshot snapshot) {
      return new Batch(urls, finished, obstacle, waitMillis, hasUnindexed, progress, snapshot);
    }
  }

  /** The status of a job that has not ended. */
  enum Phase {
    DISCOVERING,
    AWAITING_APPROVAL,
    /** The job is waiting for a slot. */
    PENDING,
    /** The job holds its slot and is fetching, publishing or embedding. */
    CRAWLING,
    PAUSED
  }
}
