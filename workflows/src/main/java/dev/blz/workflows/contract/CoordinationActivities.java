package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import java.util.List;

/** What workflows need from Temporal itself. */
@ActivityInterface
public interface CoordinationActivities {
  /** Tells the queue a job's wish, starting the queue if it is not running. */
  void tellQueue(String jobId, int turn, QueueWorkflow.Wish wish);

  /** Those of the workflows that have ended, by termination for one. */
  List<String> findEnded(List<String> workflowIds);

  /** Makes the source's Temporal Schedule match what the library says of it. */
  void applySchedule(String alias);
}
