package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** The steps of a crawl, in their order. */
public final class CrawlWorkflowImpl extends JobSignalHandler implements CrawlWorkflow {
  @WorkflowInit
  public CrawlWorkflowImpl(JobState state) {
    super(state);
  }

  @Override
  public void crawl(JobState state) {
    JobRun job =
        new JobRun(
            requireNonNull(state.jobId()), state, this, new ActivityStubs(state.placement()));
    job.run(
        () -> {
          job.plan();
          job.awaitApproval();
          job.fetchAndPublish(job.takeOverSource());
          job.applySchedule();
        });
  }
}
