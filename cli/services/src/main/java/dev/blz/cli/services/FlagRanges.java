package dev.blz.cli.services;

import org.jspecify.annotations.Nullable;

/** Checks the ranges of numeric flags. */
public final class FlagRanges {
  private FlagRanges() {}

  public static int atLeast(String flag, int value, int min) {
    return within(flag, value, min, Integer.MAX_VALUE);
  }

  public static void atLeastIfGiven(String flag, @Nullable Integer value, int min) {
    if (value != null) {
      atLeast(flag, value, min);
    }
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
