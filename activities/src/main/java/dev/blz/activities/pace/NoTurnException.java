package dev.blz.activities.pace;

/** The job wants no request now. */
public final class NoTurnException extends RuntimeException {
  public NoTurnException() {
    super("The request was held back", null, false, false);
  }
}
