package dev.blz.activities.crawl.temporal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.blz.library.disk.Json;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.NextStep;
import dev.blz.library.error.Problem;
import dev.blz.workflows.contract.Ending;
import io.temporal.failure.ApplicationFailure;
import java.util.List;
import java.util.stream.Stream;

/** Carries a problem from the activity that met it, through the workflow, to the job's report. */
public final class ActivityFailures {
  private ActivityFailures() {}

  static ApplicationFailure of(Problem problem) {
    Object[] details =
        problem.steps().isEmpty()
            ? Stream.ofNullable(problem.hint()).toArray()
            : new Object[] {problem.hint(), new String(Json.bytes(problem.steps()), UTF_8)};
    ApplicationFailure failure =
        ApplicationFailure.newNonRetryableFailure(
            problem.message(), problem.code().name(), details);
    // The trace would only lead here, and Temporal's tools print it with the message.
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }

  /** The problem with which a workflow has refused an update. */
  public static Problem toProblem(ApplicationFailure failure) {
    return toProblem(Ending.Fault.of(failure));
  }

  static Problem toProblem(Ending.Fault fault) {
    ErrorCode code =
        Stream.of(ErrorCode.values())
            .filter(known -> known.name().equals(fault.type()))
            .findFirst()
            .orElse(ErrorCode.FAILED);
    try {
      String steps = requireNonNullElse(fault.steps(), "[]");
      return new Problem(
          code,
          fault.message(),
          fault.hint(),
          List.of(Json.MAPPER.readValue(steps, NextStep[].class)));
    } catch (JsonProcessingException fromAnotherRelease) {
      return new Problem(code, fault.message(), fault.hint());
    }
  }
}
