package dev.blz.workflows.queue;

import static java.util.Objects.requireNonNullElse;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.IgnoredSignals;
import dev.blz.workflows.contract.QueueWorkflow;
import dev.blz.workflows.contract.QueueWorkflow.Place;
import io.temporal.activity.LocalActivityOptions;
import io.temporal.workflow.CancellationScope;
import io.temporal.workflow.SignalExternalWorkflowException;
import io.temporal.workflow.Workflow;
import io.temporal.workflow.WorkflowInit;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Grants slots by signal. A terminated job cannot tell the queue that it has gone, so the worker
 * does. In case it fails to, the queue checks for workflows that have ended while any job is
 * waiting, at gaps that double because Temporal Cloud bills each check.
 */
public final class QueueWorkflowImpl implements QueueWorkflow {
  private static final Duration FIRST_CHECK_GAP = Duration.ofSeconds(3);
  private static final Duration MAX_CHECK_GAP = Duration.ofHours(1);
  private static final Duration IDLE_TIMEOUT = Duration.ofDays(7);

  /** Each new worker replays the queue's history before its first job can start. */
  private static final int MAX_IDLE_HISTORY = 500;

  /** The server refuses to signal a longer id, and fails the workflow task that tries. */
  private static final int MAX_ID_BYTES = 1000;

  private final CoordinationActivities coordination =
      Workflow.newLocalActivityStub(
          CoordinationActivities.class,
          LocalActivityOptions.newBuilder().setStartToCloseTimeout(Duration.ofMinutes(1)).build());
  private final SlotQueue queue;
  private Duration checkGap = FIRST_CHECK_GAP;

  @WorkflowInit
  public QueueWorkflowImpl(List<Place> initialPlaces) {
    queue = new SlotQueue(List.of());
    restore(requireNonNullElse(initialPlaces, List.of()));
    IgnoredSignals.logUnknown();
  }

  @Override
  public void serve(List<Place> initialPlaces) {
    while (!queue.places().isEmpty() || awaitNextJob()) {
      if (Workflow.getInfo().isContinueAsNewSuggested()) {
        Workflow.continueAsNew(queue.places());
      }
      Workflow.setCurrentDetails(describePlaces());
      Optional<Ticket> next = queue.nextToStart();
      if (next.isPresent()) {
        grant(next.get());
      } else {
        awaitChangeOrRemoveEndedJobs();
      }
    }
  }

  @Override
  public void update(@Nullable Ticket ticket) {
    if (ticket != null && isComplete(ticket)) {
      queue.update(ticket);
    } else {
      IgnoredSignals.log("update", "it takes a ticket");
    }
  }

  @Override
  public void restore(@Nullable List<Place> places) {
    if (places != null
        && places.stream()
            .allMatch(
                place -> place != null && place.ticket() != null && isComplete(place.ticket()))) {
      places.forEach(queue::restore);
    } else {
      IgnoredSignals.log("restore", "it takes a list of places");
    }
  }

  /** JSON from outside may lack any field. A job with no capacity would block those behind it. */
  private static boolean isComplete(Ticket ticket) {
    return ticket.workflowId() != null
        && !ticket.workflowId().isBlank()
        && ticket.workflowId().length() * 3 <= MAX_ID_BYTES
        && ticket.alias() != null
        && ticket.wish() != null
        && (ticket.wish() != Wish.RUN || ticket.capacity() > 0);
  }

  /** Returns false if no job has come for so long that the workflow should end. */
  private boolean awaitNextJob() {
    if (Workflow.getVersion("stay-open", Workflow.DEFAULT_VERSION, 1) < 1) {
      return false;
    }
    if (Workflow.getInfo().getHistoryLength() > MAX_IDLE_HISTORY) {
      Workflow.continueAsNew(queue.places());
    }
    Workflow.setCurrentDetails("No job is running or waiting.");
    // The SDK leaves the timer of a wait running, unless its scope is cancelled.
    CancellationScope wait =
        Workflow.newCancellationScope(
            () -> Workflow.await(IDLE_TIMEOUT, () -> !queue.places().isEmpty()));
    wait.run();
    wait.cancel();
    return !queue.places().isEmpty();
  }

  private void grant(Ticket ticket) {
    queue.activate(ticket);
    try {
      Workflow.newUntypedExternalWorkflowStub(ticket.workflowId())
          .signal("slotGranted", ticket.turn());
    } catch (SignalExternalWorkflowException jobHasEnded) {
      queue.remove(ticket.workflowId());
    }
  }

  private void awaitChangeOrRemoveEndedJobs() {
    List<Place> before = queue.places();
    Duration gap = checkGap;
    checkGap = FIRST_CHECK_GAP;
    if (!queue.hasWaiting()) {
      Workflow.await(() -> !queue.places().equals(before));
    } else if (!Workflow.await(gap, () -> !queue.places().equals(before))) {
      List<String> ids = before.stream().map(place -> place.ticket().workflowId()).toList();
      coordination.findEnded(ids).forEach(queue::remove);
      checkGap = Collections.min(List.of(gap.multipliedBy(2), MAX_CHECK_GAP));
    }
  }

  private String describePlaces() {
    StringJoiner lines = new StringJoiner("\n");
    for (Place place : queue.places()) {
      Ticket ticket = place.ticket();
      String state = place.active() ? "active" : ticket.wish() == Wish.RUN ? "waiting" : "paused";
      lines.add("- `%s` %s: %s".formatted(ticket.workflowId(), ticket.alias(), state));
    }
    return lines.toString();
  }
}
