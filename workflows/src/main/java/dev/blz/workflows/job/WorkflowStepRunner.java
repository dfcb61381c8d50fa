package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.Obstacle;
import io.temporal.failure.ActivityFailure;
import io.temporal.workflow.Async;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.CompletablePromise;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step of a job, and handles whatever can delay or interrupt it: the queue, an obstacle, a
 * pause, a cancel signal and continue-as-new.
 */
record WorkflowStepRunner(
    JobSignalHandler signals,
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

  /** A waiting job repeats its request, because a queue that was terminated has forgotten it. */
  private static final Duration SLOT_REQUEST_INTERVAL = Duration.ofMinutes(1);

  /** Unwinds the workflow method after a cancel signal. */
  static final class CancelledBySignal extends RuntimeException {}

  /** Calls the step until it has finished. The job holds its slot during every call. */
  void runInSlot(Supplier<StepOutcome> step) {
    while (true) {
      awaitSlot();
      status.reportIfChanged(Phase.CRAWLING);
      StepOutcome outcome = callCatchingObstacle(step);
      if (outcome.finished()) {
        return;
      }
      if (outcome.obstacle() != null) {
        awaitObstacleCleared(outcome.obstacle());
      }
    }
  }

  void awaitSlot() {
    pauseCancelOrContinueAsNew();
    while (!slot.isHeld()) {
      status.report(Phase.PENDING);
      slot.request();
      Workflow.await(SLOT_REQUEST_INTERVAL, () -> slot.isHeld() || signals.isPausedOrCancelled());
      pauseCancelOrContinueAsNew();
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
      Workflow.continueAsNew(currentState.get());
    }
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
   */
  private void awaitObstacleCleared(Obstacle first) {
    if (Workflow.getVersion("commit-before-obstacle", Workflow.DEFAULT_VERSION, 1) >= 1) {
      beforePause.run();
    }
    slot.release();
    Duration delay = FIRST_PROBE_DELAY;
    Obstacle obstacle = first;
    while (obstacle != null && !mustInterruptStep()) {
      int resumesBefore = signals.resumeCount();
      Supplier<Boolean> signalled =
          () -> signals.isPausedOrCancelled() || signals.resumeCount() != resumesBefore;
      status.report(Phase.PAUSED, obstacle.reason(), obstacle.passing() ? delay : Duration.ZERO);
      if (obstacle.passing()) {
        Workflow.await(delay, signalled);
      } else {
        Workflow.await(signalled);
      }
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
