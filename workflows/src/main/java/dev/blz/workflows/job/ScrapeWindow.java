package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationFailure;
import io.temporal.workflow.Async;
import io.temporal.workflow.Promise;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Runs a sliding window of scrape activities, one for each page, and at most one commit beside
 * them. The {@code claim} activity chooses the pages and their number. If a scrape ends without a
 * result for its page, a later claim returns that page again.
 */
final class ScrapeWindow {
  private static final Duration MIN_IDLE_WAIT = Duration.ofMillis(200);

  /** A page whose scrapes keep ending without an answer may be what crashes the worker. */
  private static final int MAX_INTERRUPTED_SCRAPES = 7;

  private final String jobId;
  private final ActivityStubs stubs;
  private final JobSignalHandler signals;
  private final WorkflowStatusReporter status;
  private final Map<String, Promise<String>> inFlight = new LinkedHashMap<>();
  private final Map<String, Integer> interruptions = new HashMap<>();
  private Promise<Void> commit = Workflow.newPromise(null);

  ScrapeWindow(
      String jobId, ActivityStubs stubs, JobSignalHandler signals, WorkflowStatusReporter status) {
    this.jobId = jobId;
    this.stubs = stubs;
    this.signals = signals;
    this.status = status;
  }

  /**
   * Scrapes until no page is left, an obstacle appears or {@code mustStop} is true. No activity is
   * in flight when it returns.
   */
  StepOutcome run(BooleanSupplier mustStop) {
    while (!mustStop.getAsBoolean()) {
      if (signals.hasPriorityPaths()) {
        stubs.ledger.prioritize(jobId, signals.takePriorityPaths());
      }
      Batch batch = stubs.ledger.claim(jobId, List.copyOf(inFlight.keySet()));
      status.showProgress(batch);
      if (batch.obstacle() != null) {
        drain();
        return StepOutcome.blockedBy(batch.obstacle());
      }
      if (batch.finished() && inFlight.isEmpty()) {
        commit.get();
        return StepOutcome.FINISHED;
      }
      batch.urls().forEach(url -> inFlight.put(url, stubs.startScrape(jobId, url)));
      if (batch.hasUnindexed() && commit.isCompleted()) {
        commit.get(); // This throws if the previous commit failed.
        commit = Async.procedure(stubs.library::commit, jobId);
      }
      awaitCompletionOrSignal(batch);
      removeCompletedScrapes();
    }
    drain();
    return StepOutcome.UNFINISHED;
  }

  /** Tells the scrapes that have not made their request to end, and waits for all activities. */
  void drain() {
    if (!inFlight.isEmpty() || !commit.isCompleted()) {
      stubs.ledger.holdBack(jobId);
      Workflow.await(
          () -> commit.isCompleted() && inFlight.values().stream().allMatch(Promise::isCompleted));
      removeCompletedScrapes();
    }
  }

  private void awaitCompletionOrSignal(Batch batch) {
    boolean committing = !commit.isCompleted();
    Supplier<Boolean> changed =
        () ->
            signals.isPausedOrCancelled()
                || signals.hasPriorityPaths()
                || (committing && commit.isCompleted())
                || inFlight.values().stream().anyMatch(Promise::isCompleted);
    if (inFlight.isEmpty()) {
      Workflow.await(MIN_IDLE_WAIT.plusMillis(batch.waitMillis()), changed);
    } else {
      Workflow.await(changed);
    }
  }

  private void removeCompletedScrapes() {
    List<String> completed = new ArrayList<>(inFlight.keySet());
    completed.removeIf(url -> !requireNonNull(inFlight.get(url)).isCompleted());
    for (String url : completed) {
      RuntimeException failure = requireNonNull(inFlight.remove(url)).getFailure();
      if (failure != null && !WorkflowFailures.isCancellation(failure)) {
        giveUpIfHopeless(url, failure);
      }
    }
  }

  /**
   * The library has recorded a page that is lost, and hands any other out again. So attempts that a
   * crash has used up cost no page.
   */
  private void giveUpIfHopeless(String url, RuntimeException failure) {
    Ending.Fault fault = WorkflowFailures.toFault(failure);
    if (fault.type().equals(ScrapeActivities.PAGE_LOST)
        || fault.type().equals(ScrapeActivities.PAGE_POSTPONED)) {
      return;
    }
    boolean permanent =
        failure.getCause() instanceof ApplicationFailure cause && cause.isNonRetryable();
    if (permanent
        || !WorkflowChanges.REQUEUE_INTERRUPTED_SCRAPE.applies()
        || interruptions.merge(url, 1, Integer::sum) >= MAX_INTERRUPTED_SCRAPES) {
      stubs.ledger.giveUp(jobId, url, fault.message());
    }
  }
}
