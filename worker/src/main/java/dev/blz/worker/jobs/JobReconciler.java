package dev.blz.worker.jobs;

import static dev.blz.library.error.NextStep.Action.RESUME_JOB;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/** Keeps the library's jobs and Temporal's workflows in step, and deletes expired jobs. */
record JobReconciler(Jobs jobs, SourceOwnership ownership, JobWorkflows workflows, Clock clock) {
  /** Whoever opens a job has this long to start its workflow. */
  private static final Duration START_GRACE = Duration.ofSeconds(3);

  /** Fails the jobs whose workflows were ended from outside, and restarts those that were lost. */
  void reconcile() {
    for (Job job : jobs.open()) {
      // Reopening a job holds the same lock from the change of its report to the start of its run.
      synchronized (workflows) {
        Optional<WorkflowExecutionStatus> status = workflows.status(job.workflowId());
        if (!job.isOpen()) {
          continue;
        }
        if (status.isEmpty()) {
          restartAfterGrace(job);
        } else if (JobWorkflows.isRunning(status.get())) {
          workflows.updateUiUrl(job);
        } else {
          fail(job, status.get());
        }
      }
    }
  }

  private void restartAfterGrace(Job job) {
    if (job.report().updatedAt().plus(START_GRACE).isBefore(clock.instant())) {
      workflows.restart(job);
    }
  }

  private void fail(Job job, WorkflowExecutionStatus status) {
    String how = status.name().replace("WORKFLOW_EXECUTION_STATUS_", "").replace('_', ' ');
    Problem problem =
        Problem.withSteps(
            ErrorCode.FAILED,
            "The job's workflow was " + how.toLowerCase(Locale.ROOT) + " in Temporal.",
            "%s takes it up again.",
            RESUME_JOB.step(job.id()));
    ownership.end(job, JobStatus.FAILED, false, problem);
  }

  /** The in-process engine starts empty, so the workflows of open jobs ended with their command. */
  void pauseInterrupted() {
    jobs.open().stream()
        .filter(job -> job.report().status() != JobStatus.AWAITING_APPROVAL)
        .forEach(job -> job.reporter().pausedByUser());
  }

  void expireFinished(Duration retention) {
    Instant cutoff = clock.instant().minus(retention);
    jobs.matching(report -> !report.status().isOpen() && report.updatedAt().isBefore(cutoff))
        .forEach(ownership::delete);
  }
}
