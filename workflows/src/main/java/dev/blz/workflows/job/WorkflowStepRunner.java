package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.SearchAttributes;
import io.temporal.failure.ActivityFailure;
import io.temporal.workflow.Async;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.CompletablePromise;
import io.temporal.workflow.ContinueAsNewOptions;
import io.temporal.workflow.Promise;
import io.temporal.workflow.TimerOptions;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step of a job, and handles whatever can delay or interrupt it: the queue, an obstacle, a
 * pause, a cancel signal and continue-as-new.
 */
record WorkflowStepRunner(
    JobUpdateHandler signals,
    QueueSlot slot,
    WorkflowStatusReporter status,
    int historyLimit,
    Supplier<JobState> currentState,
    Supplier<@Nullable Obstacle> probe,
    Runnable beforePause) {
  private static final Duration FIRST_PROBE_DELAY = Duration.ofSeconds(1);
  private static final Duration MAX_PROBE_DELAY = Duration.ofMinutes(5);

  /** Probes back off slowly, so that a job is not idle long after a short outage. */
  private static final double PROBE_BACKOFF = 1.25;

  /**
   * A waiting job repeats its request in case the queue has lost it. The gaps double, since
   * Temporal Cloud bills every timer and signal.
   */
  private static final Duration FIRST_REQUEST_GAP = Duration.ofMinutes(1);

  private static final Duration MAX_REQUEST_GAP = Duration.ofHours(1);

  /** Unwinds the workflow method after a cancel signal. */
  static final class CancelledBySignal extends RuntimeException {}

  /** Calls the step until it has finished. The job holds its slot during every call. */
  void runInSlot(Supplier<StepOutcome> step) {
    while (true) {
      awaitSlot();
      status.reportIfChanged(Phase.CRAWLING);
      int resumesBefore = signals.resumeCount();
      StepOutcome outcome = callCatchingObstacle(step);
      status.refresh();
      if (outcome.finished()) {
        return;
      }
      if (outcome.obstacle() != null) {
        awaitObstacleCleared(outcome.obstacle(), resumesBefore);
      }
    }
  }

  void awaitSlot() {
    pauseCancelOrContinueAsNew();
    Duration gap = FIRST_REQUEST_GAP;
    while (!signals.holdsSlot()) {
      status.report(Phase.PENDING);
      slot.request();
      awaitGrant(gap);
      gap = Collections.min(List.of(gap.multipliedBy(2), MAX_REQUEST_GAP));
      pauseCancelOrContinueAsNew();
    }
  }

  /**
   * The SDK would leave the timer running, and the Temporal UI would show it as pending for good.
   */
  private void awaitGrant(Duration timeout) {
    CancellationScope wait =
        Workflow.newCancellationScope(
            () -> {
              Promise<Void> timer =
                  Workflow.newTimer(
                      timeout, TimerOptions.newBuilder().setSummary("Waiting for a slot").build());
              Workflow.await(
                  () ->
                      timer.isCompleted() || signals.holdsSlot() || signals.isPausedOrCancelled());
            });
    wait.run();
    if (WorkflowChanges.CANCEL_SLOT_TIMER.applies()) {
      wait.cancel();
    }
  }

  /**
   * Waits while the job is paused, throws if it is cancelled, and continues as new if its history
   * is too long. Call it only while no activity is in flight.
   */
  void pauseCancelOrContinueAsNew() {
    while (signals.isPaused() && !signals.isCancelled()) {
      beforePause.run();
      slot.release();
      status.report(Phase.PAUSED);
      Workflow.await(() -> !signals.isPaused() || signals.isCancelled());
    }
    if (signals.isCancelled()) {
      throw new CancelledBySignal();
    }
    if (historyIsTooLong()) {
      continueAsNew();
    }
  }

  private void continueAsNew() {
    // The update that has just ended a wait gets its answer from this run.
    boolean wasWaiting =
        status.isIn(Phase.PAUSED) || (status.isIn(Phase.AWAITING_APPROVAL) && signals.isApproved());
    if (wasWaiting && WorkflowChanges.PENDING_BETWEEN_RUNS.applies()) {
      status.report(Phase.PENDING);
    }
    signals.endRun();
    // Unlike the search attributes, the memo is not carried over unless it is set again.
    JobSnapshot job = status.snapshot();
    Workflow.continueAsNew(
        ContinueAsNewOptions.newBuilder()
            .setMemo(SearchAttributes.memo(job.alias(), job.kind()))
            .build(),
        currentState.get());
  }

  /** Whether a step must return early, so that {@link #pauseCancelOrContinueAsNew} can act. */
  boolean mustInterruptStep() {
    return signals.isPausedOrCancelled() || historyIsTooLong();
  }

  /** Calls a long activity. If a cancel signal arrives, cancels it and waits for it to end. */
  <T> T callCancellably(Supplier<T> activity) {
    if (signals.isCancelled()) {
      throw new CancelledBySignal();
    }
    CompletablePromise<T> result = Workflow.newPromise();
    CancellationScope scope =
        Workflow.newCancellationScope(() -> result.completeFrom(Async.function(activity::get)));
    scope.run();
    Workflow.await(() -> result.isCompleted() || signals.isCancelled());
    if (!result.isCompleted()) {
      scope.cancel();
    }
    return result.get();
  }

  private static StepOutcome callCatchingObstacle(Supplier<StepOutcome> step) {
    try {
      return step.get();
    } catch (ActivityFailure failure) {
      Ending.Fault fault = WorkflowFailures.toFault(failure);
      if (fault.type().equals(Obstacle.FAILURE_TYPE)) {
        return StepOutcome.blockedBy(new Obstacle(fault.message(), true));
      }
      throw failure;
    }
  }

  /**
   * Releases the slot and waits until a probe finds no obstacle, or the step must be interrupted. A
   * resume signal causes a probe. An obstacle that may clear by itself is also probed on a timer.
   *
   * @param resumesBeforeStep the count of resumes before the step that met the obstacle
   */
  private void awaitObstacleCleared(Obstacle first, int resumesBeforeStep) {
    if (WorkflowChanges.COMMIT_BEFORE_OBSTACLE.applies()) {
      beforePause.run();
    }
    slot.release();
    Duration delay = FIRST_PROBE_DELAY;
    Obstacle obstacle = first;
    int resumesBeforeCheck = resumesBeforeStep;
    while (obstacle != null && !mustInterruptStep()) {
      // A resume during the last check may have removed the obstacle that the check found.
      boolean resumedMeanwhile =
          signals.resumeCount() != resumesBeforeCheck && WorkflowChanges.EARLY_RESUME.applies();
      int resumesBefore = resumedMeanwhile ? resumesBeforeCheck : signals.resumeCount();
      Supplier<Boolean> signalled =
          () -> signals.isPausedOrCancelled() || signals.resumeCount() != resumesBefore;
      status.report(Phase.PAUSED, obstacle.reason(), obstacle.passing() ? delay : Duration.ZERO);
      if (obstacle.passing()) {
        Workflow.await(delay, signalled);
      } else {
        Workflow.await(signalled);
      }
      resumesBeforeCheck = signals.resumeCount();
      obstacle = signals.isPausedOrCancelled() ? null : probe.get();
      delay =
          Duration.ofMillis(
              Math.min((long) (delay.toMillis() * PROBE_BACKOFF), MAX_PROBE_DELAY.toMillis()));
    }
  }

  private boolean historyIsTooLong() {
    return Workflow.getInfo().getHistoryLength() > historyLimit
        || Workflow.getInfo().isContinueAsNewSuggested();
  }
}
