package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import org.jspecify.annotations.Nullable;

/** The long steps of a job. Each heartbeats, and is safe to run again. */
@ActivityInterface
public interface LibraryActivities {
  /** Finds out what the origin has, and stores the plan. */
  PlanOutline survey(String jobId);

  /** Stores the pages of an origin that is read whole. */
  void read(String jobId);

  /** Settles some known pages by sitemap or HEAD, and says whether more are left to test. */
  boolean checkKnownPages(String jobId);

  /** Makes the pages that have arrived searchable, once a commit is due. */
  void commit(String jobId);

  /** Looks again at what stopped the job; null if it may go on. */
  @Nullable Obstacle probe(String jobId);

  /** Publishes the job's pages, and says whether its source wants vectors. */
  boolean assemble(String jobId);

  /** Publishes the pages that a cancelled job has, unless they would replace a revision. */
  void assemblePartial(String jobId);

  /** Embeds some chunks, and says whether more are left. */
  boolean embed(String jobId);

  /** A plan as the Temporal UI shows it. */
  record PlanOutline(String description, boolean needsApproval) {}
}
