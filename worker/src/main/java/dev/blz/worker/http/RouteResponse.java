package dev.blz.worker.http;

import dev.blz.library.disk.Json;
import dev.blz.library.error.Problem;

/** The response of a route. */
@SuppressWarnings("ArrayRecordComponent") // Sent once and never compared.
public record RouteResponse(int status, String contentType, byte[] body) {
  /** The body of an error response, which is the same JSON that a command prints. */
  record Failure(Problem error) {}

  public static RouteResponse json(int status, Object value) {
    return new RouteResponse(status, "application/json", Json.bytes(value));
  }

  public static RouteResponse failure(int status, Problem problem) {
    return json(status, new Failure(problem));
  }

  public static RouteResponse failure(Problem problem) {
    int status =
        switch (problem.code()) {
          case USAGE, INVALID_INPUT, AMBIGUOUS -> 400;
          case NOT_FOUND, EXPIRED -> 404;
          case ALIAS_TAKEN, OVER_BUDGET, NEEDS_CONSENT -> 409;
          case UNREACHABLE, LOGIN_REQUIRED -> 502;
          case FAILED, DAMAGED, NEWER_FORMAT -> 500;
        };
    return failure(status, problem);
  }
}
