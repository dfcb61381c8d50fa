package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.LibraryActivities.PlanOutline;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.ActivityFailure;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import io.temporal.workflow.Async;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.CompletablePromise;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a job, which crawl and sync put in their own order. Any step may be paused,
 * cancelled or cut by continue-as-new; the next run then tells the same story, and passes quickly
 * over the steps that are done.
 */
final class JobRun {
  private static final Duration FIRST_PROBE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PROBE_WAIT = Duration.ofMinutes(5);

  /** Probes back off slowly, so that a job is not idle long after a short outage. */
  private static final double PROBE_BACKOFF = 1.25;

  /** In case the queue was terminated and has forgotten the request. */
  private static final Duration ASK_AGAIN_AFTER = Duration.ofMinutes(1);

  private final String jobId;
  private final JobState state;
  private final Steering steering;
  private final Stubs stubs;
  private final StatusBoard board;
  private final Slot slot;
  private final ScrapeWindow window;
  private boolean planned;
  private boolean embedding;
  private boolean shownAsCrawling;
  private @Nullable Work work;

  JobRun(String jobId, JobState state, Steering steering, Stubs stubs) {
    this.jobId = jobId;
    this.state = state;
    this.steering = steering;
    this.stubs = stubs;
    board = new StatusBoard(jobId, state, stubs.ledger);
    slot = new Slot(jobId, state.turn(), stubs.coordination, steering);
    window = new ScrapeWindow(jobId, stubs, steering, board);
    planned = state.planned();
    work = state.work();
    embedding = state.embedding();
  }

  /** Runs the job's steps, and records how it ended whichever way it does. */
  void perform(Runnable story) {
    try {
      try {
        story.run();
        end(new Ending(Ending.Outcome.COMPLETED, false, null));
      } catch (Cancelled | CanceledFailure | ActivityFailure stopped) {
        if (!(stopped instanceof Cancelled) && !Faults.isCancellation(stopped)) {
          throw stopped;
        }
        // Detached, since a cancellation from the Temporal UI cancels every activity of the run.
        Workflow.newDetachedCancellationScope(this::endCancelled).run();
      }
    } catch (ActivityFailure failure) {
      Ending.Fault fault = Faults.of(failure);
      window.drain();
      end(new Ending(Ending.Outcome.FAILED, false, fault));
      throw ApplicationFailure.newNonRetryableFailure(fault.message(), fault.type());
    }
  }

  void plan() {
    if (!planned) {
      show(Phase.DISCOVERING);
    }
    // Once the plan is stored this only reads it, for the UI of a run that continues another.
    PlanOutline plan = untilCancelled(() -> stubs.library.survey(jobId));
    board.showPlan(plan.description());
    if (!plan.needsApproval()) {
      steering.approve();
    }
    planned = true;
  }

  void awaitApproval() {
    while (!steering.isApproved()) {
      obeySignals();
      show(Phase.AWAITING_APPROVAL);
      Workflow.await(() -> steering.isApproved() || steering.wantsToStop());
    }
  }

  void awaitSlot() {
    obeySignals();
    while (!slot.isHeld()) {
      show(Phase.PENDING);
      slot.request();
      Workflow.await(ASK_AGAIN_AFTER, () -> slot.isHeld() || steering.wantsToStop());
      obeySignals();
    }
  }

  /** What the job has to do with its source, which it takes over. */
  Work prepare() {
    awaitSlot();
    if (work == null) {
      work = stubs.ledger.prepare(jobId);
    }
    return work;
  }

  void checkKnownPages() {
    inSlot(
        () ->
            untilCancelled(() -> stubs.library.checkKnownPages(jobId))
                ? Stint.UNFINISHED
                : Stint.FINISHED);
  }

  /** Goes round again if priority paths came too late for the assembly. */
  void fetchAndAssemble(Work todo) {
    do {
      if (!embedding) {
        fetch(todo);
        assemble();
      }
      if (embedding) {
        embed();
      }
    } while (todo == Work.SCRAPE && steering.hasPriority());
  }

  void embed() {
    inSlot(() -> stubs.library.embed(jobId) ? Stint.UNFINISHED : Stint.FINISHED);
    embedding = false;
  }

  private void fetch(Work todo) {
    switch (todo) {
      case SCRAPE -> scrape();
      case READ -> read();
      case NONE -> {}
    }
  }

  private void scrape() {
    inSlot(() -> window.run(() -> steering.wantsToStop() || historyIsLong()));
  }

  private void read() {
    inSlot(
        () ->
            untilCancelled(
                () -> {
                  stubs.library.read(jobId);
                  return Stint.FINISHED;
                }));
  }

  private void assemble() {
    inSlot(
        () -> {
          embedding = stubs.library.assemble(jobId);
          return Stint.FINISHED;
        });
  }

  void applySchedule() {
    stubs.coordination.applySchedule(state.alias());
  }

  private void inSlot(Supplier<Stint> step) {
    while (true) {
      awaitSlot();
      if (!shownAsCrawling) {
        show(Phase.CRAWLING);
      }
      Stint stint = attempt(step);
      if (stint.finished()) {
        return;
      }
      if (stint.obstacle() != null) {
        waitOut(stint.obstacle());
      }
    }
  }

  private static Stint attempt(Supplier<Stint> step) {
    try {
      return step.get();
    } catch (ActivityFailure failure) {
      Ending.Fault fault = Faults.of(failure);
      if (fault.type().equals(Obstacle.FAILURE_TYPE)) {
        return Stint.blockedBy(new Obstacle(fault.message(), true));
      }
      throw failure;
    }
  }

  /** Rests until a probe finds the way clear, or a signal decides otherwise. */
  private void waitOut(Obstacle first) {
    slot.rest();
    shownAsCrawling = false;
    Duration wait = FIRST_PROBE;
    Obstacle obstacle = first;
    while (obstacle != null && !steering.wantsToStop() && !historyIsLong()) {
      int resumes = steering.resumes();
      Supplier<Boolean> signalled = () -> steering.wantsToStop() || steering.resumes() != resumes;
      board.announce(Phase.PAUSED, obstacle.reason(), obstacle.passing() ? wait : Duration.ZERO);
      if (obstacle.passing()) {
        Workflow.await(wait, signalled);
      } else {
        Workflow.await(signalled);
      }
      obstacle = steering.wantsToStop() ? null : stubs.library.probe(jobId);
      wait =
          Duration.ofMillis(
              Math.min((long) (wait.toMillis() * PROBE_BACKOFF), LONGEST_PROBE_WAIT.toMillis()));
    }
  }

  /**
   * The one place where a job pauses, ends on request or continues as new. Nothing is in flight.
   */
  private void obeySignals() {
    while (steering.isPaused() && !steering.isCancelled()) {
      if (work == Work.SCRAPE && !embedding) {
        stubs.library.commit(jobId);
      }
      slot.rest();
      show(Phase.PAUSED);
      Workflow.await(() -> !steering.isPaused() || steering.isCancelled());
    }
    if (steering.isCancelled()) {
      throw new Cancelled();
    }
    if (historyIsLong()) {
      Workflow.continueAsNew(
          new JobState(
              jobId,
              state.alias(),
              state.placement(),
              steering.signals(),
              planned,
              work,
              embedding,
              slot.turn(),
              steering.grantedTurn()));
    }
  }

  /** Runs a long activity, which a cancel signal interrupts. */
  private <T> T untilCancelled(Supplier<T> activity) {
    if (steering.isCancelled()) {
      throw new Cancelled();
    }
    CompletablePromise<T> result = Workflow.newPromise();
    CancellationScope scope =
        Workflow.newCancellationScope(() -> result.completeFrom(Async.function(activity::get)));
    scope.run();
    Workflow.await(() -> result.isCompleted() || steering.isCancelled());
    if (!result.isCompleted()) {
      scope.cancel();
    }
    return result.get();
  }

  private boolean historyIsLong() {
    return Workflow.getInfo().getHistoryLength() > state.placement().historyLimit()
        || Workflow.getInfo().isContinueAsNewSuggested();
  }

  private void show(Phase phase) {
    board.announce(phase);
    shownAsCrawling = phase == Phase.CRAWLING;
  }

  private void endCancelled() {
    window.drain();
    boolean discard = steering.signals().discard();
    if (!discard) {
      stubs.library.assemblePartial(jobId);
    }
    end(new Ending(Ending.Outcome.CANCELLED, discard, null));
  }

  private void end(Ending ending) {
    board.end(ending);
    slot.leave();
  }

  /** Unwinds the story of a job that was cancelled by signal. */
  private static final class Cancelled extends RuntimeException {}
}
