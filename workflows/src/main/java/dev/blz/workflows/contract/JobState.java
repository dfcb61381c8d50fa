package dev.blz.workflows.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The input of a job's workflow, and everything that continue-as-new carries to the next run. The
 * job's options, secrets, frontier and pages are stored in the library under its id.
 *
 * @param jobId null when a schedule starts the workflow, which then creates the job itself
 * @param alias the name of the job's source
 * @param planned whether the survey has stored the job's plan
 * @param work how the job fetches its pages; null until it has had a slot
 * @param embedding whether the job has published its pages and has only vectors left to compute
 * @param turn the {@link QueueWorkflow.Ticket#turn} of the job's latest ticket, or zero before the
 *     first
 * @param grantedTurn the turn of the latest ticket that was granted a slot, or -1 before the first
 */
public record JobState(
    @Nullable String jobId,
    String alias,
    Placement placement,
    Signals signals,
    boolean planned,
    @Nullable Work work,
    boolean embedding,
    int turn,
    int grantedTurn) {

  /** Returns the input of a job's first run. */
  public static JobState start(
      @Nullable String jobId, String alias, Placement placement, Signals signals) {
    return new JobState(jobId, alias, placement, signals, false, null, false, 0, -1);
  }

  /**
   * The library and the Temporal setup in which a job runs.
   *
   * @param historyLimit the number of history events after which a run continues as new
   * @param hasSearchAttributes whether {@link SearchAttributes} are registered in the namespace
   * @param sharesScrapes whether workers on other machines may scrape. If not, scrapes use the
   *     library's task queue, where eager execution saves a poll for each
   */
  public record Placement(
      String libraryId, int historyLimit, boolean hasSearchAttributes, boolean sharesScrapes) {}

  /**
   * The effect of the {@link Steerable} signals that a job has received.
   *
   * @param priority the priority paths that the workflow has not yet passed to the library
   */
  public record Signals(
      boolean approved, boolean paused, boolean cancelled, boolean discard, List<String> priority) {
    public static final Signals NONE = new Signals(false, false, false, false, List.of());
  }
}
