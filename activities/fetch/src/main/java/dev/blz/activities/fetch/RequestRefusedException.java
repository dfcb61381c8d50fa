package dev.blz.activities.fetch;

import java.io.IOException;

/** Ends a request for a reason of ours, such as a limit or the address guard. */
final class RequestRefusedException extends IOException {
  private final FetchFailure.Kind kind;

  RequestRefusedException(FetchFailure.Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static RequestRefusedException permanent(String message) {
    return new RequestRefusedException(FetchFailure.Kind.PERMANENT, message);
  }

  FetchFailure failure() {
    return FetchFailure.of(kind, String.valueOf(getMessage()));
  }
}
