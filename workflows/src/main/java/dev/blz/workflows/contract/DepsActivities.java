package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link DepsWorkflow}. Each is safe to run again. */
@ActivityInterface
public interface DepsActivities {
  /**
   * Downloads in one go what would be slow to download for each package. It may fail harmlessly.
   */
  void prefetchPackages(String jobId);

  /** Returns the input of the job that adds one package, and opens that job unless it is open. */
  JobState openPackageJob(String jobId, int index);

  /** Returns null while the package's job is open. */
  Ending.@Nullable Outcome packageOutcome(String packageJobId);

  /** Deletes the job's file. */
  void forgetPackages(String jobId);
}
