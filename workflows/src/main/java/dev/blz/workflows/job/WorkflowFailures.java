package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import io.temporal.failure.TimeoutFailure;

/** Interprets the failures that Temporal throws in workflow code. */
final class WorkflowFailures {
  private WorkflowFailures() {}

  static boolean isCancellation(RuntimeException failure) {
    return failure instanceof CanceledFailure || failure.getCause() instanceof CanceledFailure;
  }

  /** Describes an activity's failure for the user. Its first detail, if any, is the hint. */
  static Ending.Fault toFault(RuntimeException failure) {
    if (failure.getCause() instanceof ApplicationFailure cause) {
      String hint =
          cause.getDetails().getSize() > 0 ? cause.getDetails().get(0, String.class) : null;
      return new Ending.Fault(cause.getType(), cause.getOriginalMessage(), hint);
    }
    String message =
        failure.getCause() instanceof TimeoutFailure
            ? "The worker stopped answering at every attempt."
            : String.valueOf(failure.getMessage());
    return new Ending.Fault(failure.getClass().getSimpleName(), message, null);
  }
}
