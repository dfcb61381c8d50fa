package dev.blz.cli.services;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;

/** Builds the errors for flags and arguments that are missing, out of range or in conflict. */
public final class UsageErrors {
  private UsageErrors() {}

  public static BlzException of(String message) {
    return of(message, "Add --help to see the flags.");
  }

  public static BlzException of(String message, String hint) {
    return new BlzException(ErrorCode.USAGE, message, hint);
  }
}
