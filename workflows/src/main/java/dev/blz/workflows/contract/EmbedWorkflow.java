package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/** Computes the vectors of an existing source, for search by meaning. */
@WorkflowInterface
public interface EmbedWorkflow extends JobWorkflow {
  @WorkflowMethod
  JobSnapshot embed(JobState state);
}
