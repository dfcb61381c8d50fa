package dev.blz.library.settings;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The settings as one caller sees them: its environment, then the file, then the default. */
public final class Settings {
  private final Home home;
  private final Map<String, String> environment;
  private final Properties file = new Properties();

  private Settings(Home home, Map<String, String> environment) {
    this.home = home;
    this.environment = Map.copyOf(environment);
  }

  public static Settings load(Home home, Map<String, String> environment) {
    Settings settings = new Settings(home, environment);
    if (Files.exists(home.settingsFile())) {
      try {
        settings.file.load(new StringReader(Files.readString(home.settingsFile())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return settings;
  }

  public Home home() {
    return home;
  }

  /** The caller's environment, which in the background worker is not the process's own. */
  public Map<String, String> environment() {
    return environment;
  }

  /** The value of a setting that has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseGet(() -> setting.parse(setting.defaultValue(), setting.key()));
  }

  /** The value that the user gave, if any. */
  public <T> Optional<T> find(Setting<T> setting) {
    String fromEnvironment = environment.getOrDefault(setting.variable(), "");
    if (!fromEnvironment.isBlank()) {
      return Optional.of(setting.parse(fromEnvironment, setting.variable()));
    }
    return Optional.ofNullable(file.getProperty(setting.key()))
        .filter(value -> !value.isBlank())
        .map(value -> setting.parse(value, setting.key() + " in " + home.settingsFile()));
  }
}
