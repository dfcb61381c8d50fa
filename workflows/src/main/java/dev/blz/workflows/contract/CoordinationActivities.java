package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import java.util.List;

/** Local activities that call the Temporal service on behalf of a workflow. */
@ActivityInterface
public interface CoordinationActivities {
  /**
   * Sends the job's {@link QueueWorkflow.Ticket} to the queue, and starts the queue if it is not
   * running.
   */
  void tellQueue(String jobId, int turn, QueueWorkflow.Wish wish);

  /** Asks Temporal to cancel the calling workflow. */
  void requestCancellation();

  /** Returns those of the workflows that are no longer running, such as terminated ones. */
  List<String> findEnded(List<String> workflowIds);

  /**
   * Creates, updates or deletes the source's Temporal Schedule to match the schedule stored in the
   * library.
   */
  void applySchedule(String alias);
}
