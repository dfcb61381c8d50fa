package dev.blz.worker.http;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;

/** The worker gave no answer. It may or may not have done what it was asked. */
public final class WorkerUnreachableException extends RuntimeException {
  public WorkerUnreachableException(String url, Throwable cause) {
    // The cause is what a user is shown, if no caller revives the worker.
    super(
        new BlzException(
            ErrorCode.FAILED,
            "The worker at " + url + " does not answer: " + cause.getMessage(),
            "See `blz worker status`, and try again.",
            cause));
  }
}
