package dev.blz.activities.sources.listing;

import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns paths into text without losing a name that is not UTF-8. Java reads every such byte as
 * U+FFFD, so two names could become one. Here each becomes a lone surrogate, as in PEP 383.
 */
final class FileNames {
  private static final int SURROGATE_BASE = 0xDC00;
  private static final Pattern RAW_BYTE = Pattern.compile("[\\x{DC80}-\\x{DCFF}]");
  private static final Pattern PERCENT_ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private FileNames() {}

  /** The path of an entry below a folder, with {@code /} between the names. */
  static String relative(Path folder, Path entry) {
    StringJoiner names = new StringJoiner("/");
    Path current = folder;
    for (Path name : folder.relativize(entry)) {
      current = current.resolve(name);
      names.add(name.toString().contains("\uFFFD") ? withRawBytes(current) : name.toString());
    }
    return names.toString();
  }

  /** Only a path's URI gives away its bytes. */
  private static String withRawBytes(Path file) {
    String escaped = file.toUri().getRawPath().replaceFirst("/$", "");
    return PERCENT_ESCAPE
        .matcher(escaped.substring(escaped.lastIndexOf('/') + 1))
        .replaceAll(
            escape -> {
              int value = Integer.parseInt(escape.group(1), 16);
              return Matcher.quoteReplacement(
                  Character.toString(value < 0x80 ? value : SURROGATE_BASE + value));
            });
  }

  /** Writes the raw bytes in a path as percent escapes. */
  static String escapeRawBytes(String path) {
    return RAW_BYTE
        .matcher(path)
        .replaceAll(raw -> "%%%02X".formatted(raw.group().charAt(0) - SURROGATE_BASE));
  }
}
