package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** The steps of a crawl, in their order. */
public final class CrawlWorkflowImpl extends JobUpdateHandler implements CrawlWorkflow {
  @WorkflowInit
  public CrawlWorkflowImpl(JobState state) {
    super("crawl", state);
  }

  @Override
  public JobSnapshot crawl(JobState state) {
    JobRun job = new JobRun(requireNonNull(state.jobId()), state, this);
    return job.run(
        () -> {
          job.plan();
          job.awaitApproval();
          job.fetchAndPublish(job.takeOverSource());
          job.applySchedule();
        });
  }
}
