package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.QueueWorkflow.Ticket;
import dev.blz.workflows.contract.QueueWorkflow.Wish;
import io.temporal.activity.Activity;
import java.util.List;

/** The activities that call Temporal itself. */
record CoordinationActivitiesImpl(
    ActivityRunner runner, Jobs jobs, JobWorkflows workflows, Schedules schedules)
    implements CoordinationActivities {

  @Override
  public void tellQueue(String jobId, int turn, Wish wish) {
    String workflowId = Activity.getExecutionContext().getInfo().getWorkflowId();
    if (wish == Wish.LEAVE) {
      // The job has ended, and may have been deleted already.
      workflows.tellQueue(new Ticket(workflowId, "", turn, wish, 0));
      return;
    }
    workflows.tellQueue(
        runner.call(
            () -> {
              Job job = jobs.get(jobId);
              int maxActive = job.settings().get(JobSettings.MAX_ACTIVE);
              return new Ticket(workflowId, job.alias(), turn, wish, maxActive);
            }));
  }

  @Override
  public void requestCancellation() {
    workflows.requestCancellation(
        requireNonNull(Activity.getExecutionContext().getInfo().getWorkflowId()));
  }

  @Override
  public List<String> findEnded(List<String> workflowIds) {
    return workflowIds.stream().filter(id -> !workflows.isRunning(id)).toList();
  }

  @Override
  public void applySchedule(String alias) {
    schedules.apply(alias);
  }
}
