package dev.blz.cli.commands.framework;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.ValueSyntax;
import java.util.List;

/** The settings of what commands print. */
public final class OutputSettings {
  public static final Setting<OutputFormat> FORMAT =
      new Setting<>(
              "format",
              "",
              "The output format of every command: text, json, jsonl or raw",
              OutputSettings::format,
              false)
          .alsoFrom("BLZ_OUTPUT_FORMAT");
  public static final List<Setting<?>> ALL = List.of(FORMAT);

  private OutputSettings() {}

  static OutputFormat format(String name) {
    return name.equalsIgnoreCase("ndjson")
        ? OutputFormat.JSONL
        : ValueSyntax.choice(OutputFormat.class, name);
  }
}
