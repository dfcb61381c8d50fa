package dev.blz.library.error;

import org.jspecify.annotations.Nullable;

/** A failure as data: the cause, then what to do about it. */
public record Problem(ErrorCode code, String message, @Nullable String hint) {
  public BlzException toException() {
    return new BlzException(code, message, hint);
  }
}
