package dev.blz.workflows.job;

import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.SyncWorkflow;
import dev.blz.workflows.contract.Work;
import io.temporal.workflow.Workflow;
import io.temporal.workflow.WorkflowInit;

/** The story of a sync. It has its slot before it looks at the site, so no job changes its base. */
public final class SyncWorkflowImpl extends Steering implements SyncWorkflow {
  @WorkflowInit
  public SyncWorkflowImpl(JobState state) {
    super(state);
  }

  @Override
  public void sync(JobState state) {
    Stubs stubs = new Stubs(state.placement());
    String jobId =
        state.jobId() != null
            ? state.jobId()
            : stubs.ledger.openScheduledSync(state.alias(), Workflow.getInfo().getWorkflowId());
    if (jobId == null) {
      return;
    }
    JobRun job = new JobRun(jobId, state, this, stubs);
    job.perform(
        () -> {
          job.awaitSlot();
          job.plan();
          Work work = job.prepare();
          if (work == Work.SCRAPE) {
            job.checkKnownPages();
          }
          job.fetchAndAssemble(work);
        });
  }
}
