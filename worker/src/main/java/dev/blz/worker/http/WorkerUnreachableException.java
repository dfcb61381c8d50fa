package dev.blz.worker.http;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;

/** The worker did not answer, so the request may or may not have taken effect. */
public final class WorkerUnreachableException extends RuntimeException {
  public WorkerUnreachableException(String url, Throwable cause) {
    // The user sees this cause if no caller reconnects.
    super(
        new BlzException(
            ErrorCode.FAILED,
            "The worker at " + url + " does not answer: " + cause.getMessage(),
            "See `blz worker status`, and try again.",
            cause));
  }
}
