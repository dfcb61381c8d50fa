package dev.blz.library.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.FileMutex;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The settings file: {@code key = value} lines and {@code #} comments. There are no escapes, quotes
 * around a value are dropped, and a change keeps every other line as the user wrote it.
 */
public final class SettingsFile {
  private static final Pattern ENTRY = Pattern.compile("([\\w.-]+)\\h*[=:]\\h*(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1(?:\\h++#.*)?");
  private static final Pattern COMMENT = Pattern.compile("(?<!\\h)\\h++#.*|^#\\h.*");
  private static final Pattern OUTER_WHITESPACE = Pattern.compile("^[\\h\\uFEFF]+|[\\h\\x1A]+$");

  private final Path file;

  public SettingsFile(Home home) {
    this.file = home.settingsFile();
  }

  /** Returns the values by key. If a key is repeated, its last value counts. */
  public Map<String, String> read() {
    Map<String, String> values = new LinkedHashMap<>();
    List<String> lines = lines();
    for (int i = 0; i < lines.size(); i++) {
      String line = trim(lines.get(i));
      String place = "Line " + (i + 1) + " of " + file;
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches() && line.contains("\uFFFD")) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT, place + " is not UTF-8.", "Save the file as UTF-8.");
      } else if (entry.matches()) {
        values.put(entry.group(1), valueOf(entry.group(2)));
      } else if (!line.isEmpty() && "#;!".indexOf(line.charAt(0)) < 0) {
        // The line is not shown, since it may hold a secret.
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            place + " is not a setting.",
            "Write it as `key = value`, or begin it with #.");
      }
    }
    return values;
  }

  /** A hash starts a comment only after a space, since a token or a URL may have one in it. */
  private static String valueOf(String written) {
    Matcher quoted = QUOTED.matcher(written);
    return quoted.matches() ? quoted.group(2) : COMMENT.matcher(written).replaceFirst("");
  }

  public void set(String key, String value) {
    if (value.chars().anyMatch(c -> Character.isISOControl(c) || c == '\u2028' || c == '\u2029')) {
      throw new BlzException(ErrorCode.INVALID_INPUT, "A value must be one line of text.", null);
    }
    String text = value.strip();
    change(key, List.of(key + " = " + (valueOf(text).equals(text) ? text : '"' + text + '"')));
  }

  public void unset(String key) {
    change(key, List.of());
  }

  private void change(String key, List<String> replacement) {
    Path folder = Home.createPrivate(requireNonNull(file.getParent()));
    try (FileMutex lock =
        FileMutex.acquire(folder.resolve(".config.lock"), Duration.ofMinutes(1))
            .orElseThrow(() -> new IOException("another command keeps " + file + " locked"))) {
      List<String> lines = new ArrayList<>(lines());
      int first = (int) lines.stream().takeWhile(line -> !sets(line, key)).count();
      lines.removeIf(line -> sets(line, key));
      lines.addAll(first, replacement);
      String text = lines.stream().map(line -> line + "\n").collect(Collectors.joining());
      // If the file is a symbolic link, as dotfile managers make, its target is replaced.
      AtomicFiles.replace(Files.exists(file) ? file.toRealPath() : file, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean sets(String line, String key) {
    Matcher entry = ENTRY.matcher(trim(line));
    return entry.matches() && entry.group(1).equals(key);
  }

  private static String trim(String line) {
    return OUTER_WHITESPACE.matcher(line).replaceAll("");
  }

  private List<String> lines() {
    try {
      return Files.exists(file) ? decode(Files.readAllBytes(file)).lines().toList() : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes UTF-8, or UTF-16 with a byte order mark. Other encodings cannot be detected. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    String text = new String(bytes, UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
