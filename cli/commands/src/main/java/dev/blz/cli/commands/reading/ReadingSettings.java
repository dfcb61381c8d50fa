package dev.blz.cli.commands.reading;

import dev.blz.library.settings.Setting;
import java.util.List;

/** The settings of the reading commands. */
public final class ReadingSettings {
  static final Setting<String> SHOW =
      Setting.text("show", "", "What else a query's text output shows: anchor, raw-score");
  static final Setting<Integer> SCORE_PRECISION =
      new Setting<>(
          "score_precision",
          "1",
          "The decimals of a raw score in text output",
          ReadingSettings::decimals,
          false);

  public static final List<Setting<?>> ALL = List.of(SHOW, SCORE_PRECISION);

  private ReadingSettings() {}

  private static int decimals(String text) {
    if (!text.matches("[0-4]")) {
      throw new IllegalArgumentException("Give a number from 0 to 4.");
    }
    return Integer.parseInt(text);
  }
}
