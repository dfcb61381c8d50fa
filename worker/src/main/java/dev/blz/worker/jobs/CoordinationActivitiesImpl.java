package dev.blz.worker.jobs;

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
final class CoordinationActivitiesImpl implements CoordinationActivities {
  private final Jobs jobs;
  private final JobWorkflows runs;
  private final Schedules schedules;
  private final ActivityRunner steps;

  CoordinationActivitiesImpl(
      Jobs jobs, JobWorkflows runs, Schedules schedules, ActivityRunner steps) {
    this.jobs = jobs;
    this.runs = runs;
    this.schedules = schedules;
    this.steps = steps;
  }

  @Override
  public void tellQueue(String jobId, int turn, Wish wish) {
    String workflowId = Activity.getExecutionContext().getInfo().getWorkflowId();
    if (wish == Wish.LEAVE) {
      // The job has ended, and may have been deleted already.
      runs.tellQueue(new Ticket(workflowId, "", turn, wish, 0));
      return;
    }
    runs.tellQueue(
        steps.call(
            () -> {
              Job job = jobs.get(jobId);
              return new Ticket(
                  workflowId, job.alias(), turn, wish, job.settings().get(JobSettings.MAX_ACTIVE));
            }));
  }

  @Override
  public List<String> findEnded(List<String> workflowIds) {
    return workflowIds.stream().filter(id -> !runs.isRunning(id)).toList();
  }

  @Override
  public void applySchedule(String alias) {
    schedules.apply(alias);
  }
}
