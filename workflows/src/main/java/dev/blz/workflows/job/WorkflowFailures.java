package dev.blz.workflows.job;

import dev.blz.workflows.contract.Ending;
import io.temporal.failure.ApplicationFailure;
import io.temporal.failure.CanceledFailure;
import io.temporal.failure.TimeoutFailure;
import org.jspecify.annotations.Nullable;

/** Interprets the failures that Temporal throws in workflow code. */
final class WorkflowFailures {
  private WorkflowFailures() {}

  static boolean isCancellation(RuntimeException failure) {
    return failure instanceof CanceledFailure || failure.getCause() instanceof CanceledFailure;
  }

  /** Describes an activity's failure for the user. Its details are the hint and its steps. */
  static Ending.Fault toFault(RuntimeException failure) {
    if (failure.getCause() instanceof ApplicationFailure cause) {
      return new Ending.Fault(
          cause.getType(), cause.getOriginalMessage(), detail(cause, 0), detail(cause, 1));
    }
    String message =
        failure.getCause() instanceof TimeoutFailure
            ? "The worker stopped answering at every attempt."
            : String.valueOf(failure.getMessage());
    return new Ending.Fault(failure.getClass().getSimpleName(), message, null);
  }

  private static @Nullable String detail(ApplicationFailure failure, int index) {
    return failure.getDetails().getSize() > index
        ? failure.getDetails().get(index, String.class)
        : null;
  }
}
