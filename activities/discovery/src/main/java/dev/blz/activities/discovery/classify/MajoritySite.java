package dev.blz.activities.discovery.classify;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the site that hosts the pages of a list, which need not be the site of the list itself. */
public final class MajoritySite {
  private static final double NEARLY_ALL = 0.9;

  private MajoritySite() {}

  /** The site that all or nearly all of the URLs are on. */
  public static Optional<String> of(List<String> urls) {
    Map<String, Long> counts =
        urls.stream()
            .flatMap(url -> NormalizedUrl.parse(url).stream())
            .collect(Collectors.groupingBy(NormalizedUrl::site, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(site -> site.getValue() >= NEARLY_ALL * urls.size())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The URLs whose site the selection switches on. Only the majority site is on by default. */
  public static List<String> onSelectedSites(List<String> urls, Selection selection) {
    String majority = of(urls).orElse(null);
    Predicate<String> isOn =
        site -> selection.groups().getOrDefault(UrlGroup.host(site).id(), site.equals(majority));
    return urls.stream().filter(url -> isOn.test(NormalizedUrl.of(url).site())).toList();
  }
}
