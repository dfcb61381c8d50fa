package dev.blz.activities.convert.document;

/** A file is not what its type says. The message says what is wrong with it, and where. */
public final class UnreadableException extends RuntimeException {
  public UnreadableException(String message) {
    super(message);
  }

  public UnreadableException(String message, Throwable cause) {
    super(message, cause);
  }
}
