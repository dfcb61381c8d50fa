package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.JobState;
import io.temporal.workflow.WorkflowInit;

/** The story of a crawl. */
public final class CrawlWorkflowImpl extends Steering implements CrawlWorkflow {
  @WorkflowInit
  public CrawlWorkflowImpl(JobState state) {
    super(state);
  }

  @Override
  public void crawl(JobState state) {
    JobRun job =
        new JobRun(requireNonNull(state.jobId()), state, this, new Stubs(state.placement()));
    job.perform(
        () -> {
          job.plan();
          job.awaitApproval();
          job.fetchAndAssemble(job.prepare());
          job.applySchedule();
        });
  }
}
