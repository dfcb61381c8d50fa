package dev.blz.activities.sources.tree;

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
 * @param location where its bytes are now
 */
public record SourceFile(String path, Path location) {
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int NUMBER_WIDTH = 20;

  /** By path, with a folder's README and index first, and {@code 2-b} before {@code 10-a}. */
  public static List<SourceFile> inOrder(Collection<SourceFile> files) {
    Map<String, SourceFile> sorted = new TreeMap<>();
    files.forEach(file -> sorted.put(file.sortKey(), file));
    return List.copyOf(sorted.values());
  }

  /** Text that sorts its numbers by their value. */
  public static String withPaddedNumbers(String text) {
    return NUMBER
        .matcher(text)
        .replaceAll(n -> "0".repeat(Math.max(0, NUMBER_WIDTH - n.group().length())) + n.group());
  }

  private String sortKey() {
    String key = withPaddedNumbers(path.toLowerCase(Locale.ROOT));
    int name = key.lastIndexOf('/') + 1;
    String rank =
        key.substring(name).matches("readme(\\.\\w+)?")
            ? "\2"
            : key.substring(name).matches("_?index(\\..+)?") ? "\3" : "";
    // An extension sorts before a folder's content, and that before any longer name.
    String ranked = key.substring(0, name) + rank + key.substring(name);
    return ranked.replace('.', '\4').replace('/', '\5') + "\0" + path;
  }
}
