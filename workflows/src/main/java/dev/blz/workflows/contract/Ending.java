package dev.blz.workflows.contract;

import org.jspecify.annotations.Nullable;

/**
 * How a job ends.
 *
 * @param discard whether a cancelled job drops its pages
 */
public record Ending(Outcome outcome, boolean discard, @Nullable Fault fault) {
  /** The ways to end. */
  public enum Outcome {
    COMPLETED,
    CANCELLED,
    FAILED
  }

  /** A failure, whose {@code type} is an error code's name where the cause is a known one. */
  public record Fault(String type, String message, @Nullable String hint) {}
}
