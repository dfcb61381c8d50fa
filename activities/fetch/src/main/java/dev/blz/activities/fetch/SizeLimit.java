package dev.blz.activities.fetch;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The most bytes that a body may unpack to.
 *
 * @param setting the key by which a user can raise it, if there is one
 */
public record SizeLimit(long bytes, @Nullable String setting) {
  public static SizeLimit of(Settings settings, Setting<Long> setting) {
    return new SizeLimit(settings.get(setting), setting.key());
  }

  /** A size as the settings spell it. */
  static String spell(long bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MB";
    }
    return bytes % (1 << 10) == 0 ? (bytes >> 10) + " KB" : bytes + " bytes";
  }

  /** What to tell a user about a body that is past this limit. */
  public String exceeded() {
    return "larger than " + spell(bytes) + (setting == null ? "" : " (" + setting + ")");
  }
}
