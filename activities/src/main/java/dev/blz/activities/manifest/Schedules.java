package dev.blz.activities.manifest;

import dev.blz.activities.content.document.SafeText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the shape of a schedule before anything is applied; Temporal judges its values. */
final class Schedules {
  private static final Pattern CRON =
      Pattern.compile("(?:CRON_TZ=\\S+ )?(?:@\\w+(?: \\S+)?|[\\d*,/-]+(?: [\\w*?,/#-]+){4,6})");

  private Schedules() {}

  static @Nullable String read(Fields table, String key) {
    return table.parsed(key, Schedules::checked).orElse(null);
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
