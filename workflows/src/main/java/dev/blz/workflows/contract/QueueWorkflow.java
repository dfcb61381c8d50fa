package dev.blz.workflows.contract;

import io.temporal.workflow.SignalMethod;
import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;
import java.util.List;

/** Hands out a library's slots in order. It runs only while some job holds or wants one. */
@WorkflowInterface
public interface QueueWorkflow {
  @WorkflowMethod
  void serve(List<Place> line);

  @SignalMethod
  void update(Ticket ticket);

  /**
   * What a job wants of the queue.
   *
   * @param turn grows with each new wish, so that a late or repeated message changes nothing
   * @param capacity how many jobs may be active, this one included, when it starts
   */
  record Ticket(String workflowId, String alias, int turn, Wish wish, int capacity) {}

  /** The wishes of a job. */
  enum Wish {
    RUN,
    /** Give up the slot but keep other jobs off the source. */
    REST,
    LEAVE
  }

  /** A job in the line, which claims its source from its first slot until it leaves. */
  record Place(Ticket ticket, boolean active, boolean claimsSource) {}
}
