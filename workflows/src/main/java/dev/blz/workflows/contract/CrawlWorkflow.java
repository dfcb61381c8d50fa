package dev.blz.workflows.contract;

import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;

/** Makes a source: plan, approval, a slot, the pages, and their assembly. */
@WorkflowInterface
public interface CrawlWorkflow extends Steerable {
  @WorkflowMethod
  void crawl(JobState state);
}
