package dev.blz.worker.engine;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.util.List;
import java.util.Optional;

/** The settings of the Temporal connection. */
public final class EngineSettings {
  public static final Setting<Engine> ENGINE =
      Setting.choice(
          "temporal.engine",
          Engine.LOCAL,
          "local, remote or in-process; remote by default once an address is set");
  public static final Setting<String> ADDRESS =
      new Setting<>(
              "temporal.address",
              "",
              "HOST:PORT of a Temporal cluster",
              EngineSettings::hostAndPort,
              false)
          .alsoFrom("TEMPORAL_ADDRESS");
  public static final Setting<String> NAMESPACE =
      Setting.text("temporal.namespace", "default", "The cluster's namespace")
          .alsoFrom("TEMPORAL_NAMESPACE");
  public static final Setting<String> UI_URL =
      Setting.url("temporal.ui_url", "", "Where the cluster's web UI is, for links to jobs");
  public static final Setting<String> BINARY =
      Setting.text("temporal.binary", "", "The temporal program that the local engine runs");
  public static final Setting<String> RELEASE_URL =
      Setting.url(
          "temporal.release_url",
          "https://github.com/temporalio/cli/releases/download",
          "Where that program is downloaded from, before conda-forge and PyPI are tried");
  public static final List<Setting<?>> ALL =
      List.of(ENGINE, ADDRESS, NAMESPACE, UI_URL, BINARY, RELEASE_URL);

  private EngineSettings() {}

  /** The remote cluster's web UI, if its URL is configured. */
  public static Optional<WebUi> clusterUi(Settings settings) {
    return settings.find(UI_URL).map(url -> new WebUi(url, settings.get(NAMESPACE)));
  }

  private static String hostAndPort(String text) {
    if (!text.matches("(dns:///)?([\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}")) {
      throw new IllegalArgumentException("Give a host and a port, such as localhost:7233.");
    }
    return text;
  }
}
