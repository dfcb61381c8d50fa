package dev.blz.workflows.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job's input, and all that continue-as-new carries. Its options, secrets, frontier and pages are
 * in the library, under its id.
 *
 * @param jobId null when a schedule starts the workflow, which then opens a job itself
 * @param work what the job does in its slot; null until it has had one
 * @param embedding whether the job has published, and has only vectors left to make
 * @param turn the number of the job's latest request for a slot
 * @param grantedTurn the number of the latest request that was granted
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

  public static JobState start(
      @Nullable String jobId, String alias, Placement placement, Signals signals) {
    return new JobState(jobId, alias, placement, signals, false, null, false, 0, -1);
  }

  /**
   * Where a job runs.
   *
   * @param historyLimit the number of events after which a run continues as new
   * @param hasSearchAttributes whether the namespace knows {@link SearchAttributes}
   * @param sharesScrapes whether other machines may scrape. If none can, scrapes stay on the
   *     library's queue, where the server hands them straight back to the worker that asks for them
   */
  public record Placement(
      String libraryId, int historyLimit, boolean hasSearchAttributes, boolean sharesScrapes) {}

  /** What the user has asked of the job, with the priority paths that it has yet to pass on. */
  public record Signals(
      boolean approved, boolean paused, boolean cancelled, boolean discard, List<String> priority) {
    public static final Signals NONE = new Signals(false, false, false, false, List.of());
  }
}
