package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/**
 * Brings a source up to date. It checks each page by the cheapest test that can tell whether the
 * page has changed.
 */
@WorkflowInterface
public interface SyncWorkflow extends JobWorkflow {
  @WorkflowMethod
  JobSnapshot sync(JobState state);
}
