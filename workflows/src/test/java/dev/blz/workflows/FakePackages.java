package dev.blz.workflows;

import dev.blz.workflows.contract.DepsActivities;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import io.temporal.failure.ApplicationFailure;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** The activities of the workflow that adds dependencies, over the jobs that a test lists. */
final class FakePackages implements DepsActivities {
  final List<FakeJob> jobs = new CopyOnWriteArrayList<>();
  volatile boolean forgotten;
  private final Supplier<JobState.Placement> placement;

  FakePackages(Supplier<JobState.Placement> placement) {
    this.placement = placement;
  }

  @Override
  public void prefetchPackages(String jobId) {
    throw ApplicationFailure.newFailure("mvn is not on the PATH.", "FAILED");
  }

  @Override
  public JobState openPackageJob(String jobId, int index) {
    return JobState.start(
        jobs.get(index).id, jobs.get(index).alias, placement.get(), JobState.Signals.NONE);
  }

  @Override
  public Ending.Outcome packageOutcome(String packageJobId) {
    Ending ending =
        jobs.stream().filter(job -> job.id.equals(packageJobId)).findFirst().orElseThrow().ending;
    return ending == null ? null : ending.outcome();
  }

  @Override
  public void forgetPackages(String jobId) {
    forgotten = true;
  }
}
