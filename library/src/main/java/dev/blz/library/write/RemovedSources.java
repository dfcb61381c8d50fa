package dev.blz.library.write;

import dev.blz.library.disk.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * The last revision number of each removed source. A new source with the same alias continues from
 * it, so that an old citation expires instead of pointing at other text.
 */
final class RemovedSources {
  private final Path file;

  record Numbers(Map<String, Integer> lastRevisions) {}

  RemovedSources(Path file) {
    this.file = file;
  }

  synchronized int lastNumber(String alias) {
    return read().getOrDefault(alias, 0);
  }

  synchronized void record(String alias, int lastNumber) {
    if (lastNumber > lastNumber(alias)) {
      Map<String, Integer> numbers = new TreeMap<>(read());
      numbers.put(alias, lastNumber);
      Json.write(file, new Numbers(numbers));
    }
  }

  private Map<String, Integer> read() {
    return Json.read(file, Numbers.class).map(Numbers::lastRevisions).orElse(Map.of());
  }
}
