package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.EmbedWorkflow;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** Runs the embedding step by itself, for {@code blz embed}. */
public final class EmbedWorkflowImpl extends JobSignalHandler implements EmbedWorkflow {
  @WorkflowInit
  public EmbedWorkflowImpl(JobState state) {
    super(state);
  }

  @Override
  public void embed(JobState state) {
    JobRun job =
        new JobRun(
            requireNonNull(state.jobId()), state, this, new ActivityStubs(state.placement()));
    job.run(job::embed);
  }
}
