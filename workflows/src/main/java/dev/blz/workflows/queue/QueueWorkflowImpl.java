package dev.blz.workflows.queue;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.QueueWorkflow;
import io.temporal.activity.LocalActivityOptions;
import io.temporal.workflow.SignalExternalWorkflowException;
import io.temporal.workflow.Workflow;
import io.temporal.workflow.WorkflowInit;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Grants slots by signal. A terminated job cannot tell the queue that it has gone, so while any job
 * is waiting the queue checks regularly for workflows that have ended.
 */
public final class QueueWorkflowImpl implements QueueWorkflow {
  private static final Duration ENDED_JOB_CHECK_INTERVAL = Duration.ofSeconds(3);

  private final CoordinationActivities coordination =
      Workflow.newLocalActivityStub(
          CoordinationActivities.class,
          LocalActivityOptions.newBuilder().setStartToCloseTimeout(Duration.ofMinutes(1)).build());
  private final SlotQueue queue;

  @WorkflowInit
  public QueueWorkflowImpl(List<Place> initialPlaces) {
    queue = new SlotQueue(initialPlaces);
  }

  @Override
  public void serve(List<Place> initialPlaces) {
    while (!queue.places().isEmpty()) {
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
  public void update(Ticket ticket) {
    queue.update(ticket);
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
    if (!queue.hasWaiting()) {
      Workflow.await(() -> !queue.places().equals(before));
    } else if (!Workflow.await(ENDED_JOB_CHECK_INTERVAL, () -> !queue.places().equals(before))) {
      List<String> ids = before.stream().map(place -> place.ticket().workflowId()).toList();
      coordination.findEnded(ids).forEach(queue::remove);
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
