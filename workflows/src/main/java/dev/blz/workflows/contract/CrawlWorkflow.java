package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/**
 * Creates a source. It makes a plan, waits for approval and for a slot in the queue, fetches the
 * pages and publishes them.
 */
@WorkflowInterface
public interface CrawlWorkflow extends JobWorkflow {
  @WorkflowMethod
  JobSnapshot crawl(JobState state);
}
