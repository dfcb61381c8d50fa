package dev.blz.library.error;

import org.jspecify.annotations.Nullable;

/** A failure with a known cause, which is shown to the user without a stack trace. */
public final class BlzException extends RuntimeException {
  private final ErrorCode code;
  private final @Nullable String hint;

  public BlzException(ErrorCode code, String message, @Nullable String hint) {
    this(code, message, hint, null);
  }

  public BlzException(
      ErrorCode code, String message, @Nullable String hint, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
    this.hint = hint;
  }

  public ErrorCode code() {
    return code;
  }

  public Problem problem() {
    return new Problem(code, String.valueOf(getMessage()), hint);
  }
}
