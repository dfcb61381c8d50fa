package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.UrlGroup;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.Selection;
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
            .flatMap(url -> NormalizedUrl.parse(url).stream())
            .collect(Collectors.groupingBy(NormalizedUrl::site, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(site -> site.getValue() >= NEARLY_ALL * urls.size())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The URLs on the usual site, unless the user switched that off, and on those switched on. */
  static List<String> chosen(List<String> urls, Selection selection) {
    Optional<String> usual = of(urls);
    return urls.stream()
        .filter(
            url -> {
              String site = NormalizedUrl.of(url).site();
              return selection
                  .groups()
                  .getOrDefault(UrlGroup.host(site).id(), usual.equals(Optional.of(site)));
            })
        .toList();
  }
}
