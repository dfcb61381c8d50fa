package dev.blz.workflows.job;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.QueueWorkflow.Wish;

/** A job's side of the {@link QueueWorkflow}. */
final class Slot {
  private final String jobId;
  private final CoordinationActivities coordination;
  private final Steering steering;
  private int turn;

  Slot(String jobId, int turn, CoordinationActivities coordination, Steering steering) {
    this.jobId = jobId;
    this.turn = turn;
    this.coordination = coordination;
    this.steering = steering;
  }

  boolean isHeld() {
    return isWanted() && steering.grantedTurn() == turn;
  }

  /** Asks for the slot. Asking again keeps the job's place in the line. */
  void request() {
    if (!isWanted()) {
      turn++;
    }
    coordination.tellQueue(jobId, turn, Wish.RUN);
  }

  void rest() {
    if (isWanted()) {
      turn++;
      coordination.tellQueue(jobId, turn, Wish.REST);
    }
  }

  void leave() {
    if (turn > 0) {
      coordination.tellQueue(jobId, turn, Wish.LEAVE);
    }
  }

  int turn() {
    return turn;
  }

  /** Requests and rests alternate, so odd turns are requests. */
  private boolean isWanted() {
    return turn % 2 == 1;
  }
}
