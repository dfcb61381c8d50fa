package dev.blz.cli.commands.config;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.services.TerminalText;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A setting as it is shown, with secrets masked.
 *
 * @param value null if the setting has none
 * @param variable the environment variable that sets it, if any
 */
record SettingView(
    String key,
    @Nullable String value,
    Origin source,
    @Nullable String variable,
    String description) {
  private static final String MASK = "********";

  enum Origin {
    DEFAULT,
    FILE,
    ENVIRONMENT
  }

  static SettingView of(Setting<?> setting, Settings settings) {
    Optional<Settings.Given> given = settings.given(setting);
    String value = given.map(Settings.Given::value).orElse(setting.defaultValue());
    Optional<String> variable =
        given.filter(Settings.Given::inEnvironment).map(Settings.Given::place);
    Origin stored = given.isPresent() ? Origin.FILE : Origin.DEFAULT;
    return new SettingView(
        setting.key(),
        value.isEmpty() ? null : masked(setting, value),
        variable.isPresent() ? Origin.ENVIRONMENT : stored,
        variable.orElse(null),
        setting.description());
  }

  private static String masked(Setting<?> setting, String value) {
    return setting.secret() ? MASK : value.replaceFirst("://[^/]*@", "://" + MASK + "@");
  }

  String assignment() {
    return (key + " = " + TerminalText.line(requireNonNullElse(value, ""))).strip();
  }
}
