package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.EmbedWorkflow;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** The story of {@code blz embed}, which is also the last chapter of a crawl or sync. */
public final class EmbedWorkflowImpl extends Steering implements EmbedWorkflow {
  @WorkflowInit
  public EmbedWorkflowImpl(JobState state) {
    super(state);
  }

  @Override
  public void embed(JobState state) {
    JobRun job =
        new JobRun(requireNonNull(state.jobId()), state, this, new Stubs(state.placement()));
    job.perform(job::embed);
  }
}
