package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import org.jspecify.annotations.Nullable;

/** The long steps of a job. Each one heartbeats and is safe to run again. */
@ActivityInterface
public interface LibraryActivities {
  /**
   * Finds out what the site or other origin offers, and stores a plan for fetching it. If a plan is
   * already stored, it returns that one.
   */
  PlanOutline survey(String jobId);

  /** Makes the plan again. If the new one is refused, the job stays as it was. */
  PlanOutline changePlan(String jobId, PlanChanges changes);

  /** Stores all the pages of an origin whose work is {@link Work#READ}. */
  void read(String jobId);

  /**
   * Checks a batch of the source's existing pages for changes, by sitemap or HEAD request. Returns
   * whether more are left to check.
   */
  boolean checkKnownPages(String jobId);

  /** Waits until a commit is due, then makes the pages scraped so far searchable. */
  void commit(String jobId);

  /** Checks again for an obstacle. Returns null if the job can go on. */
  @Nullable Obstacle probe(String jobId);

  /** Publishes the job's pages as a revision. Returns whether the source wants vectors. */
  boolean assemble(String jobId);

  /** Publishes the pages that a cancelled job has fetched, unless they would replace a revision. */
  void assemblePartial(String jobId);

  /** Computes the vectors of a batch of chunks. Returns whether more chunks are left. */
  boolean embed(String jobId);

  /** A plan's description for the Temporal UI, and whether the user must approve the plan. */
  record PlanOutline(String description, boolean needsApproval) {}
}
