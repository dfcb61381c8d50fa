package dev.blz.workflows.contract;

import io.temporal.failure.ApplicationFailure;
import org.jspecify.annotations.Nullable;

/**
 * How a job ended.
 *
 * @param discard whether a cancelled job drops its pages
 * @param fault why the job failed, or null if it did not
 */
public record Ending(Outcome outcome, boolean discard, @Nullable Fault fault) {
  /** A job's final status. */
  public enum Outcome {
    COMPLETED,
    CANCELLED,
    FAILED
  }

  /**
   * A failure as the user sees it.
   *
   * @param type the name of an error code if the cause is a known one, or else of an exception
   *     class
   * @param hint what the user can do about it
   * @param steps the steps that the hint names, as JSON that the workflow only passes on
   */
  public record Fault(String type, String message, @Nullable String hint, @Nullable String steps) {
    public Fault(String type, String message, @Nullable String hint) {
      this(type, message, hint, null);
    }

    /** The details of an activity's failure are the hint and its steps. */
    public static Fault of(ApplicationFailure failure) {
      return new Fault(
          failure.getType(), failure.getOriginalMessage(), detail(failure, 0), detail(failure, 1));
    }

    private static @Nullable String detail(ApplicationFailure failure, int index) {
      return failure.getDetails().getSize() > index
          ? failure.getDetails().get(index, String.class)
          : null;
    }
  }
}
