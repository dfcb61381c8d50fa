package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.LibraryActivities.PlanOutline;
import dev.blz.workflows.contract.Work;
import dev.blz.workflows.job.WorkflowStepRunner.CancelledBySignal;
import io.temporal.failure.ActivityFailure;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a job in one workflow run. Each workflow calls them in its own order. After
 * continue-as-new the next run calls them all again, so a step that is already done must return
 * quickly.
 */
final class JobRun {
  /** Temporal delivers a workflow's request to cancel itself with its next task. */
  private static final Duration CANCELLATION_TIMEOUT = Duration.ofMinutes(1);

  private final String jobId;
  private final JobState input;
  private final JobUpdateHandler signals;
  private final ActivityStubs stubs;
  private final WorkflowStatusReporter status;
  private final QueueSlot slot;
  private final ScrapeWindow window;
  private final WorkflowStepRunner runner;
  private boolean planned;
  private boolean embedding;
  private boolean needsApproval;
  private @Nullable Work work;

  JobRun(String jobId, JobState input, JobUpdateHandler signals) {
    this.jobId = jobId;
    this.input = input;
    this.signals = signals;
    stubs = signals.stubs;
    planned = input.planned();
    work = input.work();
    embedding = input.embedding();
    status = signals.status;
    slot = new QueueSlot(jobId, stubs.coordination, signals);
    window = new ScrapeWindow(jobId, stubs, signals, status);
    runner =
        new WorkflowStepRunner(
            signals,
            slot,
            status,
            input.placement().historyLimit(),
            this::currentState,
            () -> stubs.library.probe(jobId),
            this::commitBeforePause);
  }

  /**
   * Runs the steps, then records that the job has completed, was cancelled or has failed. The
   * workflow ends in the same way, so this returns only if the job has completed.
   */
  JobSnapshot run(Runnable steps) {
    try {
      try {
        status.begin(jobId);
        steps.run();
        end(new Ending(Ending.Outcome.COMPLETED, false, null));
      } catch (CancelledBySignal | CanceledFailure | ActivityFailure stopped) {
        if (!(stopped instanceof CancelledBySignal) && !WorkflowFailures.isCancellation(stopped)) {
          throw stopped;
        }
        detached(this::endCancelled);
        closeAsCanceled();
      }
      return status.snapshot();
    } catch (ActivityFailure failure) {
      Ending.Fault fault = WorkflowFailures.toFault(failure);
      detached(window::drain);
      end(new Ending(Ending.Outcome.FAILED, false, fault));
      throw WorkflowFailures.withoutStackTrace(
          ApplicationFailure.newNonRetryableFailure(
              fault.message(), fault.type(), status.snapshot()));
    }
  }

  void plan() {
    if (!planned) {
      status.report(Phase.DISCOVERING);
    }
    // In a later run the survey only reads the stored plan, so that the Temporal UI can show it.
    PlanOutline plan = runner.callCancellably(() -> stubs.library.survey(jobId));
    status.showPlan(plan.description());
    status.refresh();
    needsApproval = plan.needsApproval();
    if (!needsApproval) {
      signals.approve();
    }
    planned = true;
  }

  void awaitApproval() {
    while (!signals.isApproved()) {
      runner.pauseCancelOrContinueAsNew();
      status.report(Phase.AWAITING_APPROVAL);
      Workflow.await(() -> signals.isApproved() || signals.isPausedOrCancelled());
    }
    signals.awaitUpdateActivities();
    if (needsApproval && WorkflowChanges.RECORD_APPROVAL.applies()) {
      stubs.ledger.recordApproval(jobId);
    }
  }

  void awaitSlot() {
    runner.awaitSlot();
  }

  /** Waits for a slot, makes this job the source's writer, and returns how to fetch the pages. */
  Work takeOverSource() {
    runner.awaitSlot();
    if (work == null) {
      work = stubs.ledger.prepare(jobId);
      signals.knowsWork(work);
    }
    return work;
  }

  void checkKnownPages() {
    if (embedding && WorkflowChanges.NO_CHECK_WHILE_EMBEDDING.applies()) {
      return;
    }
    runner.runInSlot(
        () ->
            StepOutcome.unfinishedIf(
                runner.callCancellably(() -> stubs.library.checkKnownPages(jobId))));
  }

  /**
   * Fetches the pages, publishes them, and embeds them if the source wants vectors. All three are
   * repeated if priority paths arrive after the last scrape.
   */
  void fetchAndPublish(Work kind) {
    do {
      if (!embedding) {
        fetch(kind);
        runner.runInSlot(this::assemble);
      }
      if (embedding) {
        embed();
      }
      signals.awaitUpdateActivities();
    } while (kind == Work.SCRAPE && signals.hasPriorityPaths());
    signals.refuseFurtherPriority();
  }

  void embed() {
    runner.runInSlot(() -> StepOutcome.unfinishedIf(stubs.library.embed(jobId)));
    embedding = false;
  }

  void applySchedule() {
    stubs.coordination.applySchedule(input.alias());
  }

  private void fetch(Work kind) {
    switch (kind) {
      case SCRAPE -> runner.runInSlot(() -> window.run(runner::mustInterruptStep));
      case READ -> runner.runInSlot(() -> runner.callCancellably(this::read));
      case NONE -> {}
    }
  }

  private StepOutcome read() {
    stubs.library.read(jobId);
    return StepOutcome.FINISHED;
  }

  private StepOutcome assemble() {
    embedding = stubs.library.assemble(jobId);
    return StepOutcome.FINISHED;
  }

  /** Makes the pages scraped so far searchable, because a pause may last long. */
  private void commitBeforePause() {
    if (work == Work.SCRAPE && !embedding) {
      stubs.library.commit(jobId);
    }
  }

  private JobState currentState() {
    return new JobState(
        jobId,
        input.alias(),
        input.placement(),
        signals.snapshot(),
        planned,
        work,
        embedding,
        signals.latestTurn(),
        signals.grantedTurn());
  }

  private void endCancelled() {
    signals.beginEnding();
    window.drain();
    boolean discard = signals.snapshot().discard();
    if (!discard) {
      stubs.library.assemblePartial(jobId);
    }
    end(new Ending(Ending.Outcome.CANCELLED, discard, null));
  }

  /**
   * A signal that arrives during a workflow's last task makes Temporal discard that task and run it
   * again. The job must not end in the library until its history has ruled out any other course.
   */
  private void end(Ending ending) {
    detached(
        () -> {
          signals.beginEnding();
          LedgerActivities ledger =
              WorkflowChanges.END_IN_ACTIVITY.applies() ? stubs.recordedLedger : stubs.ledger;
          status.showEnd(ending, ledger.end(jobId, ending));
          slot.leaveQueue();
          signals.endRun();
        });
  }

  /** A workflow can close as Canceled only once Temporal has been asked to cancel it. */
  private void closeAsCanceled() {
    if (WorkflowChanges.END_IN_ACTIVITY.applies()) {
      CancellationScope.throwCanceled();
      stubs.coordination.requestCancellation();
      Workflow.sleep(CANCELLATION_TIMEOUT);
    }
  }

  /** Once Temporal has cancelled the workflow, activities can run only in a detached scope. */
  private static void detached(Runnable work) {
    Workflow.newDetachedCancellationScope(work).run();
  }
}
