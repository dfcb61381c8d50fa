package dev.blz.worker.jobs;

import static dev.blz.library.error.NextStep.Action.SHOW_JOB;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.job.RunningTasks;
import dev.blz.activities.crawl.scrape.PriorityRequests;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.store.Library;
import dev.blz.worker.jobs.JobControl.Choice;
import dev.blz.worker.jobs.WorkflowMessages.JobIsEnding;
import dev.blz.worker.jobs.WorkflowMessages.NotDelivered;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.JobWorkflow.PriorityAnswer;
import dev.blz.workflows.contract.LibraryActivities.PlanOutline;
import dev.blz.workflows.contract.PlanChanges;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Steers jobs through their workflows, and waits until a job's report shows the effect. */
record JobSignaller(
    Library library,
    Jobs jobs,
    Crawls crawls,
    JobWorkflows workflows,
    WorkflowMessages messages,
    StuckWorkflows stuck,
    RunningTasks tasks) {
  /** Longer than a request may take, since a job first waits for its pages in flight. */
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  /** Leaves the job as it was if the new plan is refused. */
  void customize(Job job, Choice choice) {
    changePlan(job, choice.toPlanChanges());
  }

  private void changePlan(Job job, PlanChanges changes) {
    if (job.report().status() != JobStatus.AWAITING_APPROVAL
        || ask(job, JobWorkflow.CHANGE_PLAN, PlanOutline.class, changes).isEmpty()) {
      throw wrongState(job, "have its plan changed");
    }
  }

  void approve(Job job, Choice choice) {
    await(job, report -> report.status() != JobStatus.DISCOVERING);
    if (!choice.equals(Choice.AS_PLANNED)) {
      customize(job, choice);
    }
    if (job.report().status() == JobStatus.COMPLETED) {
      return;
    }
    requireOpen(job, "be approved");
    steer(job, JobWorkflow.APPROVE, Steerable::approve);
    await(job, report -> report.status() != JobStatus.AWAITING_APPROVAL);
  }

  void decline(Job job) {
    boolean hasIndex = job.survey().find().map(Survey::index).isPresent();
    if (hasIndex
        && library.find(job.alias()).isEmpty()
        && job.report().status() == JobStatus.AWAITING_APPROVAL) {
      changePlan(job, PlanChanges.INDEX_ONLY);
      approve(job, Choice.AS_PLANNED);
    } else {
      cancel(job, true);
    }
  }

  void pause(Job job, boolean immediately) {
    requireOpen(job, "be paused");
    if (immediately) {
      workflows.signal(job, Steerable::pause);
    } else {
      steer(job, JobWorkflow.PAUSE, Steerable::pause);
      await(job, JobReport::pausedByUser);
    }
  }

  void resume(Job job, Map<String, String> environment, @Nullable Integer maxCredits) {
    JobReport before = job.report();
    if (before.status() == JobStatus.COMPLETED) {
      return;
    }
    if (!before.canResume()) {
      throw new BlzException(
          ErrorCode.USAGE,
          "Job %s cannot be resumed: its pages were discarded, or another job has written the source since."
              .formatted(job.id()),
          "Start it again.");
    }
    // The environment holds secrets, so it must not go through the workflow.
    job.specFile().change(spec -> spec.withEnvironment(environment));
    if (!before.status().isOpen()) {
      job.specFile().change(spec -> spec.withCreditCap(maxCredits));
      reopen(job);
      return;
    }
    if (before.status() == JobStatus.PAUSED) {
      job.releaseResources();
    }
    try {
      CompletableFuture<?> resumed =
          messages.update(job, JobWorkflow.RESUME, JobSnapshot.class, maxCredits);
      poll(TIMEOUT, () -> resumed.isDone() && !job.report().pausedByUser());
    } catch (JobIsEnding e) {
      awaitEnd(job);
      // A job that ends is unloaded, so the object at hand may no longer be the one in use.
      resume(jobs.get(job.id()), environment, maxCredits);
    } catch (NotDelivered e) {
      job.specFile().change(spec -> spec.withCreditCap(maxCredits));
      signalInstead(job, Steerable::resume);
      await(job, report -> !report.pausedByUser());
    }
  }

  private void reopen(Job job) {
    workflows.separateFromOriginal(job);
    poll(TIMEOUT, () -> !workflows.isRunning(job.workflowId()));
    job.releaseResources();
    crawls.unload(job);
    // Without this lock the reconciler could find an open job whose workflow has ended.
    synchronized (workflows) {
      job.reporter().reopened();
      workflows.restart(job);
    }
  }

  void cancel(Job job, boolean discard) {
    if (job.report().status() == JobStatus.CANCELLED && discard && job.report().canResume()) {
      throw new BlzException(
          ErrorCode.USAGE,
          "Job " + job.id() + " is cancelled already, and has kept its pages.",
          "`blz rm " + job.alias() + "` deletes the source.");
    }
    if (job.report().status() != JobStatus.CANCELLED) {
      requireOpen(job, "be cancelled");
      synchronized (workflows) {
        if (stuck.check(job.workflowId()).isPresent()) {
          workflows.terminate(job.workflowId(), StuckWorkflows.TERMINATION_REASON);
        }
        workflows.cancel(job, discard);
      }
      awaitEnd(job);
      poll(CLOSE_TIMEOUT, () -> !workflows.isRunning(job.workflowId()));
    }
  }

  /** Empty if the job has ended instead. */
  Optional<PriorityAnswer> prioritize(Job job, List<String> paths) {
    if (job.report().plan() != null && job.work() != Work.SCRAPE) {
      throw PriorityRequests.notScraped(job.alias());
    }
    return ask(job, JobWorkflow.PRIORITY, PriorityAnswer.class, paths);
  }

  /** Returns the answer to an update, or waits for a job that is ending and returns empty. */
  private <T> Optional<T> ask(Job job, String update, Class<T> type, Object argument) {
    try {
      CompletableFuture<T> answer = messages.update(job, update, type, argument);
      if (!poll(TIMEOUT, answer::isDone)) {
        throw stillBusy(job);
      }
      return Optional.of(WorkflowMessages.answerOf(answer));
    } catch (JobIsEnding e) {
      awaitEnd(job);
      return Optional.empty();
    } catch (NotDelivered e) {
      throw notAnswering(job, e);
    }
  }

  /** Sends an update whose effect the job's report will show. */
  private void steer(Job job, String update, Consumer<Steerable> signal) {
    try {
      var unused = messages.update(job, update, JobSnapshot.class);
    } catch (JobIsEnding e) {
      awaitEnd(job);
    } catch (NotDelivered e) {
      signalInstead(job, signal);
    }
  }

  /** Temporal keeps a signal until the workflow can take it, which it does not do for an update. */
  private void signalInstead(Job job, Consumer<Steerable> signal) {
    if (stuck.check(job.workflowId()).isPresent()) {
      throw notAnswering(job, null);
    }
    workflows.signal(job, signal);
  }

  private static BlzException notAnswering(Job job, @Nullable Throwable cause) {
    String message = "The workflow of job " + job.id() + " does not answer.";
    return new BlzException(ErrorCode.FAILED, message, "Run `blz doctor --fix`.", cause);
  }

  private void awaitEnd(Job job) {
    await(job, report -> false);
  }

  /** Waits until the condition holds or the job has ended. */
  private void await(Job job, Predicate<JobReport> condition) {
    if (!poll(TIMEOUT, () -> !job.isOpen() || condition.test(job.report()))) {
      throw stillBusy(job);
    }
  }

  private static BlzException stillBusy(Job job) {
    String state = job.report().status().label();
    return jobError(
        ErrorCode.FAILED, job, "still " + state + ", and obeys when its present step ends");
  }

  private boolean poll(Duration timeout, BooleanSupplier condition) {
    return Polling.until(
        timeout,
        () -> {
          tasks.requireNotStopping();
          return condition.getAsBoolean();
        });
  }

  private static void requireOpen(Job job, String action) {
    if (!job.isOpen()) {
      throw wrongState(job, action);
    }
  }

  private static BlzException wrongState(Job job, String action) {
    String state = job.report().status().label().replace('_', ' ');
    return jobError(ErrorCode.USAGE, job, state + ", so it cannot " + action);
  }

  private static BlzException jobError(ErrorCode code, Job job, String state) {
    String message = "Job " + job.id() + " is " + state + ".";
    return BlzException.withSteps(code, message, "%s shows it.", SHOW_JOB.step(job.id()));
  }
}
