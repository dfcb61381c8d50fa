package dev.blz.library.settings;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * One key of {@code blz config}. Each part of blz declares its own beside the code that reads them.
 *
 * @param defaultValue as a user would type it; empty if the setting is unset by default
 * @param parser throws {@link IllegalArgumentException}, saying what it expects, for a bad value
 * @param secret whether the value must stay out of all output
 * @param otherVariables other tools' environment variables for it, which its own overrides
 */
public record Setting<T>(
    String key,
    String defaultValue,
    String description,
    Function<String, T> parser,
    boolean secret,
    List<String> otherVariables) {

  public Setting(
      String key,
      String defaultValue,
      String description,
      Function<String, T> parser,
      boolean secret) {
    this(key, defaultValue, description, parser, secret, List.of());
  }

  /** An http or https URL, without a slash at its end. */
  public static Setting<String> url(String key, String defaultValue, String description) {
    return new Setting<>(key, defaultValue, description, ValueSyntax::url, false);
  }

  public static Setting<String> text(String key, String defaultValue, String description) {
    return new Setting<>(key, defaultValue, description, value -> value, false);
  }

  public static Setting<String> secret(String key, String description) {
    return new Setting<>(key, "", description, value -> value, true);
  }

  public static Setting<Integer> count(String key, int defaultValue, String description) {
    return new Setting<>(key, String.valueOf(defaultValue), description, ValueSyntax::count, false);
  }

  public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
    return new Setting<>(key, String.valueOf(defaultValue), description, ValueSyntax::flag, false);
  }

  public static Setting<Duration> duration(String key, String defaultValue, String description) {
    return new Setting<>(key, defaultValue, description, ValueSyntax::duration, false);
  }

  public static Setting<Long> size(String key, String defaultValue, String description) {
    return new Setting<>(key, defaultValue, description, ValueSyntax::size, false);
  }

  public static <E extends Enum<E>> Setting<E> choice(
      String key, E defaultValue, String description) {
    Class<E> type = defaultValue.getDeclaringClass();
    Function<String, E> parser = value -> ValueSyntax.choice(type, value);
    return new Setting<>(key, ValueSyntax.nameOf(defaultValue), description, parser, false);
  }

  /** The environment variable that overrides the file: {@code a.b_c} is {@code BLZ_A_B_C}. */
  public String variable() {
    return "BLZ_" + key.replace('.', '_').toUpperCase(Locale.ROOT);
  }

  /** Returns a copy that also reads another tool's environment variable. */
  public Setting<T> alsoFrom(String variable) {
    return new Setting<>(key, defaultValue, description, parser, secret, List.of(variable));
  }

  /** Returns the environment variables that override the file, in order of precedence. */
  public List<String> variables() {
    List<String> variables = new ArrayList<>(otherVariables);
    variables.add(0, variable());
    return variables;
  }

  /** Parses a value, naming {@code place} in the error if it is bad. */
  public T parse(String value, String place) {
    try {
      return parser.apply(value.strip());
    } catch (IllegalArgumentException e) {
      String shown = secret ? "The value" : "'" + value + "'";
      throw new BlzException(
          ErrorCode.INVALID_INPUT, shown + " is not valid for " + place + ".", e.getMessage(), e);
    }
  }
}
