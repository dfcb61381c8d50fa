package dev.blz.workflows.job;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.QueueWorkflow.Wish;

/** Requests and releases a job's slot, which is the queue's permission for the job to run. */
record QueueSlot(String jobId, CoordinationActivities coordination, JobSignalHandler signals) {
  /** Asks for the slot. Asking again keeps the job's place in the queue. */
  void request() {
    if (!signals.wantsSlot()) {
      signals.startNextTurn();
    }
    tell(Wish.RUN);
  }

  /** Lets another job have the slot. Other jobs on the same source still have to wait. */
  void release() {
    if (signals.wantsSlot()) {
      signals.startNextTurn();
      tell(Wish.REST);
    }
  }

  void leaveQueue() {
    if (signals.latestTurn() > 0) {
      tell(Wish.LEAVE);
    }
  }

  private void tell(Wish wish) {
    coordination.tellQueue(jobId, signals.latestTurn(), wish);
  }
}
