package dev.blz.activities.fetch;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The maximum decompressed size of a body, and the key of any setting that raises it. */
public record SizeLimit(long bytes, @Nullable String setting) {
  public static SizeLimit of(Settings settings, Setting<Long> setting) {
    return new SizeLimit(settings.get(setting), setting.key());
  }

  /** Formats a size in the units of the settings. */
  static String format(long bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MB";
    }
    return bytes % (1 << 10) == 0 ? (bytes >> 10) + " KB" : bytes + " bytes";
  }

  /** The message for a body that exceeds this limit. */
  public String exceeded() {
    return "larger than " + format(bytes) + (setting == null ? "" : " (" + setting + ")");
  }
}
