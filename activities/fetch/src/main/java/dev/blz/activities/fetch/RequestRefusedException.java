package dev.blz.activities.fetch;

import java.io.IOException;

/** A permanent failure that blz itself causes, as at a limit or the address guard. */
final class RequestRefusedException extends IOException {
  RequestRefusedException(String message) {
    super(message);
  }

  FetchFailure failure() {
    return FetchFailure.permanent(String.valueOf(getMessage()));
  }
}
