package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/** Gives a source that exists its vectors, for search by meaning. */
@WorkflowInterface
public interface EmbedWorkflow extends Steerable {
  @WorkflowMethod
  void embed(JobState state);
}
