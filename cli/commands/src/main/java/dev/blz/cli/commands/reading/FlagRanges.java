package dev.blz.cli.commands.reading;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;

/** Checks the numbers that flags are given. */
final class FlagRanges {
  private FlagRanges() {}

  static int atLeast(String flag, int value, int least) {
    return within(flag, value, least, Integer.MAX_VALUE);
  }

  static int within(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      String range =
          most == Integer.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
      throw new BlzException(
          ErrorCode.USAGE,
          value + " is not valid for " + flag + ".",
          "Give a number " + range + ".");
    }
    return value;
  }
}
