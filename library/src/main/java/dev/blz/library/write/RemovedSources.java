package dev.blz.library.write;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The last revision number of each removed source. A new source with the same alias continues from
 * it, so that an old citation expires instead of pointing at other text.
 */
final class RemovedSources {
  /** More revisions than an hourly sync makes in ten years. */
  private static final int FLOOR_AFTER_LOSS = 100_000;

  private final Path file;

  /** {@code floor} is the last number of every alias, once the file has been lost. */
  record Numbers(Map<String, Integer> lastRevisions, Map<String, String> lastChecksums, int floor) {
    Numbers {
      // The first release wrote none.
      lastChecksums = requireNonNullElse(lastChecksums, Map.of());
    }
  }

  RemovedSources(Path file) {
    this.file = file;
  }

  synchronized int lastNumber(String alias) {
    Numbers numbers = read();
    return numbers.lastRevisions().getOrDefault(alias, numbers.floor());
  }

  /** The checksum of the revision that had the last number, if that is known. */
  synchronized @Nullable String lastChecksum(String alias) {
    return read().lastChecksums().get(alias);
  }

  synchronized void record(String alias, int lastNumber, @Nullable String checksum) {
    if (lastNumber > lastNumber(alias)) {
      Numbers before = read();
      Map<String, Integer> numbers = new TreeMap<>(before.lastRevisions());
      numbers.put(alias, lastNumber);
      Map<String, String> checksums = new TreeMap<>(before.lastChecksums());
      checksums.compute(alias, (name, earlier) -> checksum);
      Json.write(file, new Numbers(numbers, checksums, before.floor()));
    }
  }

  /** If the numbers are lost, new sources start far above any that an old citation may have. */
  private Numbers read() {
    try {
      return Json.read(file, Numbers.class).orElse(new Numbers(Map.of(), Map.of(), 0));
    } catch (BlzException damaged) {
      LoggerFactory.getLogger(RemovedSources.class).warn("{}", damaged.getMessage());
      Numbers restarted = new Numbers(Map.of(), Map.of(), FLOOR_AFTER_LOSS);
      Json.write(file, restarted);
      return restarted;
    }
  }
}
