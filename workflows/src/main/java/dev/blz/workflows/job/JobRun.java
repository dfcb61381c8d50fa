package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.LibraryActivities.PlanOutline;
import dev.blz.workflows.contract.Work;
import dev.blz.workflows.job.WorkflowStepRunner.CancelledBySignal;
import io.temporal.failure.ActivityFailure;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import io.temporal.workflow.Workflow;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a job in one workflow run. Each workflow calls them in its own order. After
 * continue-as-new the next run calls them all again, so a step that is already done must return
 * quickly.
 */
final class JobRun {
  private final String jobId;
  private final JobState input;
  private final JobSignalHandler signals;
  private final ActivityStubs stubs;
  private final WorkflowStatusReporter status;
  private final QueueSlot slot;
  private final ScrapeWindow window;
  private final WorkflowStepRunner runner;
  private boolean planned;
  private boolean embedding;
  private @Nullable Work work;

  JobRun(String jobId, JobState input, JobSignalHandler signals, ActivityStubs stubs) {
    this.jobId = jobId;
    this.input = input;
    this.signals = signals;
    this.stubs = stubs;
    planned = input.planned();
    work = input.work();
    embedding = input.embedding();
    status = new WorkflowStatusReporter(jobId, input, stubs.ledger);
    slot = new QueueSlot(jobId, input.turn(), stubs.coordination, signals);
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

  /** Runs the steps, then records that the job has completed, was cancelled or has failed. */
  void run(Runnable steps) {
    try {
      try {
        steps.run();
        end(new Ending(Ending.Outcome.COMPLETED, false, null));
      } catch (CancelledBySignal | CanceledFailure | ActivityFailure stopped) {
        if (!(stopped instanceof CancelledBySignal) && !WorkflowFailures.isCancellation(stopped)) {
          throw stopped;
        }
        // Once Temporal has cancelled the workflow, activities can run only in a detached scope.
        Workflow.newDetachedCancellationScope(this::endCancelled).run();
      }
    } catch (ActivityFailure failure) {
      Ending.Fault fault = WorkflowFailures.toFault(failure);
      window.drain();
      end(new Ending(Ending.Outcome.FAILED, false, fault));
      throw ApplicationFailure.newNonRetryableFailure(fault.message(), fault.type());
    }
  }

  void plan() {
    if (!planned) {
      status.report(Phase.DISCOVERING);
    }
    // In a later run the survey only reads the stored plan, so that the Temporal UI can show it.
    PlanOutline plan = runner.callCancellably(() -> stubs.library.survey(jobId));
    status.showPlan(plan.description());
    if (!plan.needsApproval()) {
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
  }

  void awaitSlot() {
    runner.awaitSlot();
  }

  /** Waits for a slot, makes this job the source's writer, and returns how to fetch the pages. */
  Work takeOverSource() {
    runner.awaitSlot();
    if (work == null) {
      work = stubs.ledger.prepare(jobId);
    }
    return work;
  }

  void checkKnownPages() {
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
    } while (kind == Work.SCRAPE && signals.hasPriorityPaths());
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
        slot.turn(),
        signals.grantedTurn());
  }

  private void endCancelled() {
    window.drain();
    boolean discard = signals.snapshot().discard();
    if (!discard) {
      stubs.library.assemblePartial(jobId);
    }
    end(new Ending(Ending.Outcome.CANCELLED, discard, null));
  }

  private void end(Ending ending) {
    status.reportEnd(ending);
    slot.leaveQueue();
  }
}
