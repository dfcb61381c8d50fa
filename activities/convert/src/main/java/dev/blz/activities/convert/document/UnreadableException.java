package dev.blz.activities.convert.document;

/** Thrown when a file is not valid in its format. The message says what is wrong, and where. */
public final class UnreadableException extends RuntimeException {
  public UnreadableException(String message) {
    super(message);
  }

  public UnreadableException(String message, Throwable cause) {
    super(message, cause);
  }
}
