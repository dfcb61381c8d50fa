package dev.blz.worker.engine;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Prerequisites;
import dev.blz.testkit.TestSettings;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Settings for a temporary installation that contacts no outside service. */
public final class WorkerTestSettings {
  private WorkerTestSettings() {}

  /** Takes extra environment variables as {@code NAME=value}. */
  public static Settings in(Path folder, String... variables) {
    Map<String, String> environment = TestSettings.environment(variables);
    environment.putIfAbsent("BLZ_HOME", folder.resolve("home").toString());
    environment.putIfAbsent("HOME", folder.toString());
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
