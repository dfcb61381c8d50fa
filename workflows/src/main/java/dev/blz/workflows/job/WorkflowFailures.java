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

  /** Describes an activity's failure for the user. */
  static Ending.Fault toFault(RuntimeException failure) {
    if (failure.getCause() instanceof ApplicationFailure cause) {
      return Ending.Fault.of(cause);
    }
    String message =
        failure.getCause() instanceof TimeoutFailure
            ? "The worker stopped answering at every attempt."
            : String.valueOf(failure.getMessage());
    return new Ending.Fault(failure.getClass().getSimpleName(), message, null);
  }

  /** The message says it all, and Temporal's tools would print the trace with it. */
  static RuntimeException withoutStackTrace(RuntimeException failure) {
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }
}
