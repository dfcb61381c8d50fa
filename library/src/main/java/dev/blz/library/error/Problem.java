package dev.blz.library.error;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonView;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A failure as data: its cause, and what to do about it.
 *
 * @param hint worded for the command line
 * @param steps the commands and flags that the hint names, so that MCP can reword them
 */
public record Problem(
    ErrorCode code,
    String message,
    @Nullable String hint,
    @JsonView(WithSteps.class) @JsonInclude(JsonInclude.Include.NON_EMPTY) List<NextStep> steps) {
  /** The JSON view of stored files and RPC. Only this view includes the steps. */
  public interface WithSteps {}

  public Problem {
    // The JSON of a problem with no steps leaves the field out.
    steps = List.copyOf(requireNonNullElse(steps, List.of()));
  }

  public Problem(ErrorCode code, String message, @Nullable String hint) {
    this(code, message, hint, List.of());
  }

  /** A problem whose hint is a format string, with a {@code %s} for each step. */
  public static Problem withSteps(ErrorCode code, String message, String hint, NextStep... steps) {
    Object[] commands = Stream.of(steps).map(NextStep::command).toArray();
    return new Problem(code, message, hint.formatted(commands), List.of(steps));
  }

  public BlzException toException() {
    return new BlzException(this, null);
  }
}
