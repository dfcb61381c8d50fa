package dev.blz.activities.discovery;

import dev.blz.activities.scope.Address;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds where an index keeps its pages, which need not be where the index itself is. */
final class EntrySite {
  private static final double NEARLY_ALL = 0.9;

  private EntrySite() {}

  /** The site that all or nearly all of the URLs are on. */
  static Optional<String> of(List<String> urls) {
    Map<String, Long> counts =
        urls.stream()
            .flatMap(url -> Address.parse(url).stream())
            .collect(Collectors.groupingBy(Address::site, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(site -> site.getValue() >= NEARLY_ALL * urls.size())
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
