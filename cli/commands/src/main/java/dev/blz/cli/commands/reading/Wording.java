package dev.blz.cli.commands.reading;

import dev.blz.library.catalog.Layer;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Counts and ages in words. */
final class Wording {
  private Wording() {}

  static String count(long count, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s", count, count == 1 ? noun : noun.replaceFirst("y$", "ie") + "s");
  }

  static String ago(Instant time) {
    Duration age = Duration.between(time, Instant.now());
    if (age.toMinutes() < 1) {
      return "just now";
    }
    if (age.toDays() > 0) {
      return age.toDays() + (age.toDays() == 1 ? " day ago" : " days ago");
    }
    return (age.toHours() > 0 ? count(age.toHours(), "hour") : count(age.toMinutes(), "minute"))
        + " ago";
  }

  static String layer(@Nullable Layer layer, String noun) {
    return layer == null
        ? "none"
        : count(layer.count(), noun)
            + ", fetched "
            + ago(layer.fetchedAt())
            + (layer.stale() ? " (stale)" : "");
  }
}
