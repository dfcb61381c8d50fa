package dev.blz.workflows.contract;

import io.temporal.workflow.SignalMethod;
import io.temporal.workflow.WorkflowInterface;
import io.temporal.workflow.WorkflowMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a library's jobs may run. A job runs while it holds a slot, and slots are
 * granted in the order in which jobs ask. One workflow serves job after job, so that queues do not
 * fill the list of workflows, and it ends after a week without any.
 */
@WorkflowInterface
public interface QueueWorkflow {
  /**
   * Runs the queue. The {@code line} is empty at first, and carries the jobs in their order through
   * continue-as-new.
   */
  @WorkflowMethod
  void serve(List<Place> line);

  /** Replaces a job's ticket, or adds the job to the queue. */
  @SignalMethod
  void update(@Nullable Ticket ticket);

  /** Adds the places that jobs had in a queue that was terminated. */
  @SignalMethod
  void restore(@Nullable List<Place> places);

  /**
   * A job's message to the queue.
   *
   * @param alias the name of the job's source
   * @param turn grows with each request for a slot and each release, so that the queue can ignore a
   *     repeated or late message
   * @param capacity the job starts only if fewer jobs than this hold a slot
   */
  record Ticket(String workflowId, String alias, int turn, Wish wish, int capacity) {}

  /** What a job asks of the queue. */
  enum Wish {
    /** The job wants a slot. */
    RUN,
    /** The job releases its slot. If it has claimed its source, it keeps the claim. */
    REST,
    /** The job has ended, and releases its slot and its source. */
    LEAVE
  }

  /**
   * A job's entry in the queue.
   *
   * @param active whether the job holds a slot
   * @param claimsSource whether other jobs on its source must wait, which is so from the job's
   *     first slot until it leaves
   */
  record Place(Ticket ticket, boolean active, boolean claimsSource) {
    public Place withCapacity(int capacity) {
      return new Place(
          new Ticket(ticket.workflowId(), ticket.alias(), ticket.turn(), ticket.wish(), capacity),
          active,
          claimsSource);
    }
  }
}
