package dev.blz.activities.sources.manifest;

import dev.blz.activities.convert.document.SafeText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the shape of a schedule before anything is applied; Temporal judges its values. */
final class ScheduleSyntax {
  private static final Pattern CRON =
      Pattern.compile("(?:CRON_TZ=\\S+ )?(?:@\\w+(?: \\S+)?|[\\d*,/-]+(?: [\\w*?,/#-]+){4,6})");

  private ScheduleSyntax() {}

  static @Nullable String read(ManifestTable table, String key) {
    return table.parsed(key, ScheduleSyntax::checked).orElse(null);
  }

  private static String checked(String typed) {
    String cron = SafeText.line(typed);
    if (!CRON.matcher(cron).matches()) {
      throw new IllegalArgumentException(
          "Give a cron expression such as \"0 6 * * 1\", or @daily.");
    }
    return cron;
  }
}
