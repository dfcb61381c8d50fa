package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.EmbedWorkflow;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** Runs the embedding step by itself, for {@code blz embed}. */
public final class EmbedWorkflowImpl extends JobUpdateHandler implements EmbedWorkflow {
  @WorkflowInit
  public EmbedWorkflowImpl(JobState state) {
    super("embed", state);
  }

  @Override
  public JobSnapshot embed(JobState state) {
    JobRun job = new JobRun(requireNonNull(state.jobId()), state, this);
    return job.run(job::embed);
  }
}
