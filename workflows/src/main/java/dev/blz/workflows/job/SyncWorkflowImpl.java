package dev.blz.workflows.job;

import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.SyncWorkflow;
import dev.blz.workflows.contract.Work;
import io.temporal.workflow.Workflow;
import io.temporal.workflow.WorkflowInit;

/**
 * The steps of a sync, in their order. A sync takes its slot before it surveys the site, so that no
 * other job can change the revision that it compares the site with.
 */
public final class SyncWorkflowImpl extends JobUpdateHandler implements SyncWorkflow {
  @WorkflowInit
  public SyncWorkflowImpl(JobState state) {
    super("sync", state);
  }

  @Override
  public JobSnapshot sync(JobState state) {

    String jobId =
        state.jobId() != null
            ? state.jobId()
            : stubs.ledger.openScheduledSync(state.alias(), Workflow.getInfo().getWorkflowId());
    if (jobId == null) {
      return skip("the source is gone, or has another open job");
    }
    JobRun job = new JobRun(jobId, state, this);
    return job.run(
        () -> {
          job.awaitSlot();
          job.plan();
          Work work = job.takeOverSource();
          if (work == Work.SCRAPE) {
            job.checkKnownPages();
          }
          job.fetchAndPublish(work);
        });
  }
}
