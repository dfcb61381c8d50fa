package dev.blz.library.error;

import org.jspecify.annotations.Nullable;

/** A failure with a known cause, which is shown to the user without a stack trace. */
public final class BlzException extends RuntimeException {
  private final Problem problem;

  public BlzException(ErrorCode code, String message, @Nullable String hint) {
    this(code, message, hint, null);
  }

  public BlzException(
      ErrorCode code, String message, @Nullable String hint, @Nullable Throwable cause) {
    this(new Problem(code, message, hint), cause);
  }

  BlzException(Problem problem, @Nullable Throwable cause) {
    super(problem.message(), cause);
    this.problem = problem;
  }

  /** For a hint that names commands or flags which MCP also has; see {@link Problem#withSteps}. */
  public static BlzException withSteps(
      ErrorCode code, String message, String hint, NextStep... steps) {
    return Problem.withSteps(code, message, hint, steps).toException();
  }

  public ErrorCode code() {
    return problem.code();
  }

  public Problem problem() {
    return problem;
  }
}
