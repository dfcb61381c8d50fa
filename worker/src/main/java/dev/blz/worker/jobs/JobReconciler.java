package dev.blz.worker.jobs;

import static dev.blz.library.error.NextStep.Action.RESUME_JOB;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.library.disk.Json;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the library's jobs and Temporal's workflows in step, and deletes expired jobs. */
record JobReconciler(Jobs jobs, SourceOwnership ownership, JobWorkflows workflows, Clock clock) {
  /** Whoever opens a job has this long to start its workflow. */
  private static final Duration START_GRACE = Duration.ofSeconds(3);

  /** Deals with what a power cut or a copying of the library has left, before any job runs. */
  void recover() {
    jobs.restoreDamagedReports();
    for (Job job : jobs.matching(JobReport::canResume)) {
      Path damaged = job.damagedFile().orElse(null);
      // Without its id the workflow cannot be found. It fails by itself at its next step.
      boolean hasWorkflow =
          job.isOpen() && !Json.isDamaged(job.workFolder().resolve(Job.WORKFLOW_FILE));
      if (hasWorkflow) {
        workflows.separateFromOriginal(job);
      }
      if (damaged != null) {
        if (hasWorkflow) {
          workflows.terminate(job, "A file of the job is damaged.");
        }
        ownership.abandon(job, damaged);
      }
    }
  }

  /** Writes into the report of each queued job which job it is waiting for. */
  void explainQueue() {
    List<Job> open = jobs.open();
    for (Job job : open) {
      if (job.report().status() == JobStatus.PENDING) {
        Stream<Job> onItsSource =
            open.stream()
                .filter(other -> other.alias().equals(job.alias()) && holdsItsSource(other));
        Stream<Job> running =
            open.stream().filter(other -> other.report().status() == JobStatus.CRAWLING);
        job.reporter()
            .queuedBehind(
                Stream.concat(onItsSource, running).findFirst().map(Job::report).orElse(null));
      }
    }
  }

  /** A job keeps others off its source from its first slot on, even while it is paused. */
  private boolean holdsItsSource(Job job) {
    JobReport report = job.report();
    boolean hadASlot =
        report.kind() == JobKind.CRAWL
            ? job.baseline().find().isPresent()
            : report.plan() != null || report.embedding() != null;
    return report.status() != JobStatus.PENDING
        && hadASlot
        && workflows.isRunning(job.workflowId());
  }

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
