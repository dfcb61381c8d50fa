package dev.blz.activities.fetch;

import java.io.IOException;

/**
 * Thrown when blz itself ends a request, as at a limit or the address guard. It is never retried.
 */
final class RequestRefusedException extends IOException {
  RequestRefusedException(String message) {
    super(message);
  }

  FetchFailure failure() {
    return FetchFailure.permanent(String.valueOf(getMessage()));
  }
}
