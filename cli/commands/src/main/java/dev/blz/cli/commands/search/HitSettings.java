package dev.blz.cli.commands.search;

import dev.blz.library.settings.Setting;
import java.util.List;

/** The settings of how {@code blz query} prints hits. */
public final class HitSettings {
  static final Setting<String> SHOW =
      Setting.text("show", "", "What else a query's text output shows: anchor, raw-score");
  static final Setting<Integer> SCORE_PRECISION =
      new Setting<>(
          "score_precision",
          "1",
          "The decimals of a raw score in text output",
          HitSettings::decimals,
          false);

  public static final List<Setting<?>> ALL = List.of(SHOW, SCORE_PRECISION);

  private HitSettings() {}

  private static int decimals(String text) {
    if (!text.matches("[0-4]")) {
      throw new IllegalArgumentException("Give a number from 0 to 4.");
    }
    return Integer.parseInt(text);
  }
}
