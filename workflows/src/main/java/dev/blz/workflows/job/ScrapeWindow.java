package dev.blz.workflows.job;

import static java.util.Objects.requireNonNull;

import dev.blz.workflows.contract.LedgerActivities.Batch;
import io.temporal.workflow.Async;
import io.temporal.workflow.Promise;
import io.temporal.workflow.Workflow;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Keeps a window of scrapes in flight, one activity a page, and one commit beside them. The library
 * says which pages and how many; a page that comes back unsettled is simply claimed again.
 */
final class ScrapeWindow {
  private static final Duration SHORTEST_WAIT = Duration.ofMillis(200);

  private final String jobId;
  private final Stubs stubs;
  private final Steering steering;
  private final StatusBoard board;
  private final Map<String, Promise<Void>> inFlight = new LinkedHashMap<>();
  private Promise<Void> commit = Workflow.newPromise(null);

  ScrapeWindow(String jobId, Stubs stubs, Steering steering, StatusBoard board) {
    this.jobId = jobId;
    this.stubs = stubs;
    this.steering = steering;
    this.board = board;
  }

  /** Scrapes until no page is left, an obstacle comes or {@code mustStop}; leaves none running. */
  Stint run(BooleanSupplier mustStop) {
    while (!mustStop.getAsBoolean()) {
      if (steering.hasPriority()) {
        stubs.ledger.prioritize(jobId, steering.takePriority());
      }
      Batch batch = stubs.ledger.claim(jobId, List.copyOf(inFlight.keySet()));
      board.showProgress(batch.progress());
      if (batch.obstacle() != null) {
        drain();
        return Stint.blockedBy(batch.obstacle());
      }
      if (batch.finished() && inFlight.isEmpty()) {
        commit.get();
        return Stint.FINISHED;
      }
      batch.urls().forEach(url -> inFlight.put(url, stubs.scrape(jobId, url)));
      if (batch.hasUnindexed() && commit.isCompleted()) {
        commit.get();
        commit = Async.procedure(stubs.library::commit, jobId);
      }
      awaitNews(batch);
      collect();
    }
    drain();
    return Stint.UNFINISHED;
  }

  /** Waits for what is in flight, having sent back the scrapes that had not begun. */
  void drain() {
    if (!inFlight.isEmpty() || !commit.isCompleted()) {
      stubs.ledger.holdBack(jobId);
      Workflow.await(
          () -> commit.isCompleted() && inFlight.values().stream().allMatch(Promise::isCompleted));
      collect();
    }
  }

  private void awaitNews(Batch batch) {
    boolean committing = !commit.isCompleted();
    Supplier<Boolean> news =
        () ->
            steering.wantsToStop()
                || steering.hasPriority()
                || (committing && commit.isCompleted())
                || inFlight.values().stream().anyMatch(Promise::isCompleted);
    if (inFlight.isEmpty()) {
      Workflow.await(SHORTEST_WAIT.plusMillis(batch.waitMillis()), news);
    } else {
      Workflow.await(news);
    }
  }

  private void collect() {
    List<String> ended =
        inFlight.keySet().stream()
            .filter(url -> requireNonNull(inFlight.get(url)).isCompleted())
            .toList();
    for (String url : ended) {
      RuntimeException failure = requireNonNull(inFlight.remove(url)).getFailure();
      if (failure != null && !Faults.isCancellation(failure)) {
        stubs.ledger.giveUp(jobId, url, Faults.of(failure).message());
      }
    }
  }
}
