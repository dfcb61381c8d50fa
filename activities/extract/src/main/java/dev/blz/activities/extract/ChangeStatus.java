package dev.blz.activities.extract;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Firecrawl's verdict on a page, compared with its last scrape under the same tag. */
public enum ChangeStatus {
  NEW,
  SAME,
  CHANGED,
  REMOVED;

  /** Null for a verdict that is absent or unknown. */
  public static @Nullable ChangeStatus parse(String text) {
    return Stream.of(values())
        .filter(status -> status.name().equalsIgnoreCase(text))
        .findFirst()
        .orElse(null);
  }
}
