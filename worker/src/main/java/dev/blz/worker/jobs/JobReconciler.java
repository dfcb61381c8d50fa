package dev.blz.worker.jobs;

import static dev.blz.library.error.NextStep.Action.RESUME_JOB;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.library.disk.Json;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.worker.jobs.JobControl.StuckWorkflow;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.QueueWorkflow.Place;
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
record JobReconciler(
    Jobs jobs,
    SourceOwnership ownership,
    JobWorkflows workflows,
    WorkflowMessages messages,
    WorkflowWatch watch,
    StuckWorkflows stuck,
    Clock clock) {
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
          workflows.terminate(job.workflowId(), "A file of the job is damaged.");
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
        && (watch.contains(job.workflowId()) || workflows.isRunning(job.workflowId()));
  }

  /**
   * Fails the jobs whose workflows were ended from outside, and restarts those that were lost. It
   * asks Temporal only about workflows that are not known to be running.
   */
  void reconcile() {
    boolean queueHasEnded = watch.removeEnded().contains(workflows.queueId());
    for (Job job : jobs.open()) {
      if (!watch.contains(job.workflowId())) {
        reconcile(job);
      }
    }
    boolean queueIsInUse =
        !jobs.matching(
                job -> job.status() == JobStatus.PENDING || job.status() == JobStatus.CRAWLING)
            .isEmpty();
    if (queueHasEnded || (queueIsInUse && !watch.contains(workflows.queueId()))) {
      reconcileQueue();
    }
  }

  private void reconcile(Job job) {
    // Reopening a job holds the same lock from the change of its report to the start of its run.
    synchronized (workflows) {
      Optional<WorkflowExecutionStatus> status = workflows.status(job.workflowId());
      if (!job.isOpen()) {
        return;
      }
      if (status.isEmpty()) {
        restartAfterGrace(job);
      } else if (JobWorkflows.isRunning(status.get())) {
        workflows.updateUiUrl(job);
        watch.add(job.workflowId());
      } else {
        fail(job, status.get());
      }
    }
  }

  private void reconcileQueue() {
    if (workflows.isRunning(workflows.queueId())) {
      watch.add(workflows.queueId());
    } else {
      restoreQueue();
    }
  }

  /** Makes a new queue from what the jobs have asked of the one that was ended. */
  private void restoreQueue() {
    List<Place> places = jobs.open().stream().flatMap(job -> placeOf(job).stream()).toList();
    if (!places.isEmpty()) {
      workflows.restoreQueue(places);
    }
  }

  private Optional<Place> placeOf(Job job) {
    return messages
        .query(job, JobWorkflow.QUEUE_PLACE, Place.class)
        .map(place -> place.withCapacity(job.settings().get(JobSettings.MAX_ACTIVE)));
  }

  /** A job loses nothing by a new workflow, since its pages and its plan are in the library. */
  List<StuckWorkflow> findStuck(boolean restart) {
    List<StuckWorkflow> found = stuck.find(jobs.open());
    if (restart) {
      found.forEach(this::restartStuck);
    }
    return found;
  }

  private void restartStuck(StuckWorkflow workflow) {
    String id = workflow.workflowId();
    synchronized (workflows) {
      workflows.terminate(id, StuckWorkflows.TERMINATION_REASON);
      jobs.open().stream().filter(job -> job.workflowId().equals(id)).forEach(workflows::restart);
    }
    if (id.equals(workflows.queueId())) {
      restoreQueue();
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
    workflows.releaseSlot(job);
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
