package dev.blz.worker.engine;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Prerequisites;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Settings for a temporary installation that contacts no outside service. */
public final class WorkerTestSettings {
  private WorkerTestSettings() {}

  /** Takes extra environment variables as {@code NAME=value}. */
  public static Settings in(Path folder, String... variables) {
    Map<String, String> environment = new HashMap<>();
    environment.put("BLZ_HOME", folder.resolve("home").toString());
    environment.put("HOME", folder.toString());
    environment.put("BLZ_FIRECRAWL_DETECT_URL", "off");
    for (String variable : variables) {
      String[] parts = variable.split("=", 2);
      environment.put(parts[0], parts[1]);
    }
    return Settings.load(Home.locate(environment, folder), environment);
  }

  /** Uses the real Temporal server, and skips the test if it is not available. */
  public static Settings onLocalEngine(Path folder, String... variables) {
    Settings machine = Settings.load(Home.locate(System.getenv(), folder), System.getenv());
    Path binary =
        Prerequisites.requireDownload(
            "the Temporal server", () -> ServerBinary.locate(machine, System.err::println));
    return in(
        folder,
        Stream.concat(Stream.of("BLZ_TEMPORAL_BINARY=" + binary), Stream.of(variables))
            .toArray(String[]::new));
  }
}
