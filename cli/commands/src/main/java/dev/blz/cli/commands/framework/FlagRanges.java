package dev.blz.cli.commands.framework;

import dev.blz.cli.services.UsageErrors;

/** Checks the numeric flags of the reading commands. */
public final class FlagRanges {
  private FlagRanges() {}

  public static int atLeast(String flag, int value, int min) {
    return within(flag, value, min, Integer.MAX_VALUE);
  }

  public static int within(String flag, int value, int min, int max) {
    if (value < min || value > max) {
      String range = max == Integer.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max;
      throw UsageErrors.of(
          value + " is not valid for " + flag + ".", "Give a number " + range + ".");
    }
    return value;
  }
}
