package dev.blz.cli.commands.admin;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A setting as it is shown, so never with a secret.
 *
 * @param value null if it has none
 * @param variable the one that gives the value, if the environment does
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
