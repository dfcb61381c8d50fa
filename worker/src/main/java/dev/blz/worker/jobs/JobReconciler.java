package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Settings;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the library's jobs and Temporal's workflows in step, and clears finished jobs away. */
final class JobReconciler {
  private static final Logger LOG = LoggerFactory.getLogger(JobReconciler.class);

  /** A new job has this long to get its workflow from whoever is opening it. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Workshop workshop;
  private final SourceOwnership tenure;
  private final JobWorkflows runs;
  private final Settings settings;

  JobReconciler(Workshop workshop, SourceOwnership tenure, JobWorkflows runs, Settings settings) {
    this.workshop = workshop;
    this.tenure = tenure;
    this.runs = runs;
    this.settings = settings;
  }

  /** Runs a chore, whose failure must not end the rounds. */
  static Runnable chore(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException e) {
        LOG.warn("A chore failed: {}", e.toString());
      }
    };
  }

  /** Fails the jobs whose workflows were ended from outside, and restarts those that were lost. */
  void reconcile() {
    for (Job job : workshop.jobs().open()) {
      // Reopening a job holds the same lock from the change of its report to the start of its run.
      synchronized (runs) {
        Optional<WorkflowExecutionStatus> status = runs.status(job.workflowId());
        if (!job.report().status().isOpen()) {
          continue;
        }
        if (status.isEmpty()) {
          restart(job);
        } else if (JobWorkflows.goesOn(status.get())) {
          runs.showUiUrl(job);
        } else {
          String how =
              status
                  .get()
                  .name()
                  .replace("WORKFLOW_EXECUTION_STATUS_", "")
                  .replace('_', ' ')
                  .toLowerCase(Locale.ROOT);
          tenure.end(
              job,
              JobStatus.FAILED,
              false,
              new Problem(
                  ErrorCode.FAILED,
                  "The job's workflow was " + how + " in Temporal.",
                  "`blz crawl --resume " + job.id() + "` takes it up again."));
        }
      }
    }
  }

  private void restart(Job job) {
    if (job.report().updatedAt().plus(GRACE).isBefore(workshop.clock().instant())) {
      runs.startAgain(job);
    }
  }

  /** For an engine that starts empty: what was running went down with an earlier command. */
  void markInterrupted() {
    workshop.jobs().open().stream()
        .filter(job -> job.report().status() != JobStatus.AWAITING_APPROVAL)
        .forEach(
            job ->
                job.edit(
                    report -> {
                      report.status = JobStatus.PAUSED;
                      report.reason = null;
                      report.resumesAt = null;
                    }));
  }

  void expireFinished() {
    Instant cutoff = workshop.clock().instant().minus(settings.get(JobSettings.KEEP_FINISHED));
    workshop.jobs().store().list().stream()
        .filter(report -> !report.status().isOpen() && report.updatedAt().isBefore(cutoff))
        .flatMap(report -> workshop.jobs().find(report.jobId()).stream())
        .forEach(tenure::delete);
  }
}
