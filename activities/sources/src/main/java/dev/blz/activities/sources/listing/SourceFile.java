package dev.blz.activities.sources.listing;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One file of an origin.
 *
 * @param path relative to the origin, with {@code /} between folders
 * @param location where the file is on the local disk
 */
public record SourceFile(String path, Path location) {
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int NUMBER_WIDTH = 20;

  /** Sorts by path, with README and index first, and {@code 2-b} before {@code 10-a}. */
  public static List<SourceFile> sorted(Collection<SourceFile> files) {
    Map<String, SourceFile> sorted = new TreeMap<>();
    files.forEach(file -> sorted.put(file.sortKey(), file));
    return List.copyOf(sorted.values());
  }

  /** Pads each number with zeros, so that a text sort orders numbers by their value. */
  public static String withPaddedNumbers(String text) {
    return NUMBER
        .matcher(text)
        .replaceAll(n -> "0".repeat(Math.max(0, NUMBER_WIDTH - n.group().length())) + n.group());
  }

  private String sortKey() {
    String key = withPaddedNumbers(path.toLowerCase(Locale.ROOT));
    int nameStart = key.lastIndexOf('/') + 1;
    String rank =
        key.substring(nameStart).matches("readme(\\.\\w+)?")
            ? "\2"
            : key.substring(nameStart).matches("_?index(\\..+)?") ? "\3" : "";
    // This orders guide.md before guide/a.md, and that before guide-old.md.
    String ranked = key.substring(0, nameStart) + rank + key.substring(nameStart);
    return ranked.replace('.', '\4').replace('/', '\5') + "\0" + path;
  }
}
