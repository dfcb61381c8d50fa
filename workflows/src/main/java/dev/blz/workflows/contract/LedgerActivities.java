package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Short calls on a job's stored state, run as local activities. */
@ActivityInterface
public interface LedgerActivities {
  /** Opens the job of a scheduled sync; null if the source is gone or has an open job. */
  @Nullable String openScheduledSync(String alias, String workflowId);

  /** Takes the source over, now that no other job can write it. */
  Work prepare(String jobId);

  /** The pages to start beside those in flight. It changes no stored state. */
  Batch claim(String jobId, List<String> inFlight);

  void prioritize(String jobId, List<String> paths);

  /** Sends back, until the next claim, the scrapes that have not made their request yet. */
  void holdBack(String jobId);

  /** Records a page whose activity failed for good. */
  void giveUp(String jobId, String url, String error);

  /** Records where the job stands; {@code retryMillis} is zero unless it will go on by itself. */
  void announce(String jobId, Phase phase, @Nullable String reason, long retryMillis);

  void end(String jobId, Ending ending);

  /**
   * The next pages of a job.
   *
   * @param finished whether nothing is left to start
   * @param waitMillis how long the site wants to be left alone
   * @param hasUnindexed whether pages wait for a commit
   * @param progress one line for the Temporal UI
   */
  record Batch(
      List<String> urls,
      boolean finished,
      @Nullable Obstacle obstacle,
      long waitMillis,
      boolean hasUnindexed,
      String progress) {}

  /** Where an open job stands. */
  enum Phase {
    DISCOVERING,
    AWAITING_APPROVAL,
    PENDING,
    CRAWLING,
    PAUSED
  }
}
