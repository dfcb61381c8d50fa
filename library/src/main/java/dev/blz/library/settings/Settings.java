package dev.blz.library.settings;

import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;

/** One caller's settings. Its environment overrides the file, which overrides the defaults. */
public final class Settings {
  private final Home home;
  private final Map<String, String> environment;
  private final Map<String, String> stored;

  private Settings(Home home, Map<String, String> environment, Map<String, String> stored) {
    this.home = home;
    this.environment = Map.copyOf(environment);
    this.stored = Map.copyOf(stored);
  }

  public static Settings load(Home home, Map<String, String> environment) {
    boolean hasFile = Files.exists(home.settingsFile());
    return new Settings(home, environment, hasFile ? new SettingsFile(home).read() : Map.of());
  }

  public Home home() {
    return home;
  }

  /** The caller's environment, which in the background worker is not the process's own. */
  public Map<String, String> environment() {
    return environment;
  }

  /** The file's values by key, as they are written. */
  public Map<String, String> stored() {
    return stored;
  }

  /** Returns the user's value or else the default, which the setting must have. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseGet(() -> setting.parse(setting.defaultValue(), setting.key()));
  }

  /** The value that the user gave, if any. */
  public <T> Optional<T> find(Setting<T> setting) {
    return given(setting).map(given -> setting.parse(given.value(), given.place()));
  }

  /**
   * A value as the user wrote it.
   *
   * @param place where it was set, for error messages: the variable, or the key and the file
   */
  public record Given(String value, String place, boolean inEnvironment) {}

  /** The user's value, unparsed. */
  public Optional<Given> given(Setting<?> setting) {
    for (String variable : setting.variables()) {
      String value = environment.getOrDefault(variable, "");
      if (!value.isBlank()) {
        return Optional.of(new Given(value, variable, true));
      }
    }
    String value = stored.getOrDefault(setting.key(), "");
    return value.isBlank()
        ? Optional.empty()
        : Optional.of(new Given(value, setting.key() + " in " + home.settingsFile(), false));
  }
}
