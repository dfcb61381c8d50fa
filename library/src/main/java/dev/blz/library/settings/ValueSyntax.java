package dev.blz.library.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the values of settings and flags. The exception for a bad one says what is expected. */
public final class ValueSyntax {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?) ?([a-z]*)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms", 1L,
          "s", 1_000L,
          "m", 60_000L,
          "h", 3_600_000L,
          "d", 86_400_000L,
          "w", 604_800_000L);
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "b", 1L, "kb", 1L << 10, "mb", 1L << 20, "gb", 1L << 30);

  private ValueSyntax() {}

  public static int count(String text) {
    if (!text.matches("0*[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException("Give a whole number of at least 1.");
    }
    return Integer.parseInt(text);
  }

  public static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes", "1" -> true;
      case "false", "off", "no", "0" -> false;
      default -> throw new IllegalArgumentException("Give true or false.");
    };
  }

  public static Duration duration(String text) {
    return text.equals("0")
        ? Duration.ZERO
        : Duration.ofMillis(
            quantity(text, MILLIS, "Give a time such as 250ms, 30s, 15m, 6h or 7d."));
  }

  public static long size(String text) {
    return quantity(text, BYTES, "Give a size such as 512KB, 20MB or 1GB.");
  }

  public static String url(String text) {
    try {
      if (text.matches("https?://[^/?#].*") && new URI(text).getAuthority() != null) {
        return text.replaceFirst("/+$", "");
      }
    } catch (URISyntaxException malformed) {
      // The exception below reports it.
    }
    throw new IllegalArgumentException("Give a URL that begins with http:// or https://.");
  }

  public static <E extends Enum<E>> E choice(Class<E> type, String text) {
    StringJoiner expected = new StringJoiner(", ", "Give one of: ", ".");
    for (E choice : type.getEnumConstants()) {
      if (nameOf(choice).equalsIgnoreCase(text.replace('_', '-'))) {
        return choice;
      }
      expected.add(nameOf(choice));
    }
    throw new IllegalArgumentException(expected.toString());
  }

  /**
   * Makes the value of a key or variable absolute if it names a file, so that it means the same to
   * a process with another working directory.
   */
  public static String absoluteIfFile(String name, String value, Path folder) {
    boolean namesFile =
        name.matches("(?i).*[._](file|path|binary|bundle|certs?|cainfo|userconfig)|netrc")
            && !value.isBlank()
            && Files.isRegularFile(folder.resolve(value));
    return namesFile ? folder.resolve(value).toAbsolutePath().normalize().toString() : value;
  }

  /** A constant as users type it: {@code IN_PROCESS} is {@code in-process}. */
  public static String nameOf(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static long quantity(String text, Map<String, Long> units, String expected) {
    Matcher quantity = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Long unit = quantity.matches() ? units.get(quantity.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(expected);
    }
    return Math.round(Double.parseDouble(quantity.group(1)) * unit);
  }
}
