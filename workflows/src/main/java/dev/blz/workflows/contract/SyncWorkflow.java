package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/** Brings a source up to date, testing each page by the cheapest means that can tell. */
@WorkflowInterface
public interface SyncWorkflow extends Steerable {
  @WorkflowMethod
  void sync(JobState state);
}
