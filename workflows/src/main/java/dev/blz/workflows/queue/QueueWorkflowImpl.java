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
import java.util.stream.Collectors;

/** Grants slots by signal, and takes them back from jobs that ended without a word. */
public final class QueueWorkflowImpl implements QueueWorkflow {
  private static final Duration ROLL_CALL_INTERVAL = Duration.ofSeconds(3);

  private final CoordinationActivities coordination =
      Workflow.newLocalActivityStub(
          CoordinationActivities.class,
          LocalActivityOptions.newBuilder().setStartToCloseTimeout(Duration.ofMinutes(1)).build());
  private final Line line;

  @WorkflowInit
  public QueueWorkflowImpl(List<Place> carried) {
    line = new Line(carried);
  }

  @Override
  public void serve(List<Place> carried) {
    while (!line.places().isEmpty()) {
      if (Workflow.getInfo().isContinueAsNewSuggested()) {
        Workflow.continueAsNew(line.places());
      }
      Workflow.setCurrentDetails(describe());
      Optional<Ticket> next = line.next();
      if (next.isPresent()) {
        grant(next.get());
      } else {
        awaitChange();
      }
    }
  }

  @Override
  public void update(Ticket ticket) {
    line.update(ticket);
  }

  private void grant(Ticket ticket) {
    line.activate(ticket);
    try {
      Workflow.newUntypedExternalWorkflowStub(ticket.workflowId())
          .signal("slotGranted", ticket.turn());
    } catch (SignalExternalWorkflowException ended) {
      line.remove(ticket.workflowId());
    }
  }

  private void awaitChange() {
    List<Place> before = line.places();
    if (!line.hasWaiting()) {
      Workflow.await(() -> !line.places().equals(before));
    } else if (!Workflow.await(ROLL_CALL_INTERVAL, () -> !line.places().equals(before))) {
      List<String> ids = before.stream().map(place -> place.ticket().workflowId()).toList();
      coordination.findEnded(ids).forEach(line::remove);
    }
  }

  private String describe() {
    return line.places().stream()
        .map(
            place ->
                "- `%s` %s: %s"
                    .formatted(
                        place.ticket().workflowId(),
                        place.ticket().alias(),
                        place.active()
                            ? "active"
                            : place.ticket().wish() == Wish.RUN ? "waiting" : "paused"))
        .collect(Collectors.joining("\n"));
  }
}
