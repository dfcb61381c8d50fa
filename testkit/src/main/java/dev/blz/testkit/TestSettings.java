package dev.blz.testkit;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Settings for tests that store nothing. */
public final class TestSettings {
  private TestSettings() {}

  /** Settings from the {@link #environment} of these variables. */
  public static Settings settings(String... variables) {
    return Settings.load(Home.under(Path.of("target", "no-home")), environment(variables));
  }

  /** Variables given as {@code NAME=value}, with Firecrawl detection off unless they set it. */
  public static Map<String, String> environment(String... variables) {
    Map<String, String> environment = new HashMap<>(Map.of("BLZ_FIRECRAWL_DETECT_URL", "off"));
    Stream.of(variables)
        .map(text -> text.split("=", 2))
        .forEach(pair -> environment.put(pair[0], pair[1]));
    return environment;
  }
}
