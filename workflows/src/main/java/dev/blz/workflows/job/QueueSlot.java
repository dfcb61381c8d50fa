package dev.blz.workflows.job;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.QueueWorkflow.Wish;

/** Requests and releases a job's slot, which is the queue's permission for the job to run. */
final class QueueSlot {
  private final String jobId;
  private final CoordinationActivities coordination;
  private final JobSignalHandler signals;
  private int turn;

  QueueSlot(String jobId, int turn, CoordinationActivities coordination, JobSignalHandler signals) {
    this.jobId = jobId;
    this.turn = turn;
    this.coordination = coordination;
    this.signals = signals;
  }

  boolean isHeld() {
    return isRequested() && signals.grantedTurn() == turn;
  }

  /** Asks for the slot. Asking again keeps the job's place in the queue. */
  void request() {
    if (!isRequested()) {
      turn++;
    }
    coordination.tellQueue(jobId, turn, Wish.RUN);
  }

  /** Lets another job have the slot. Other jobs on the same source still have to wait. */
  void release() {
    if (isRequested()) {
      turn++;
      coordination.tellQueue(jobId, turn, Wish.REST);
    }
  }

  void leaveQueue() {
    if (turn > 0) {
      coordination.tellQueue(jobId, turn, Wish.LEAVE);
    }
  }

  int turn() {
    return turn;
  }

  /** The turn counts requests and releases. They alternate, so an odd turn is a request. */
  private boolean isRequested() {
    return turn % 2 == 1;
  }
}
