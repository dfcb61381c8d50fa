package dev.blz.library.rank;

import dev.blz.library.page.PageKey;
import java.util.List;
import java.util.Locale;

/**
 * Limits a search to the pages at or below some paths. A path's segments may stand anywhere in a
 * page's URL, so {@code guides} finds {@code https://example.com/docs/guides/retries}.
 */
public record PathFilter(List<String> paths) {
  public PathFilter {
    paths = paths.stream().map(PathFilter::segmentsOf).toList();
  }

  private static String segmentsOf(String path) {
    String key = PageKey.of(path.strip().replaceFirst("^\\./", "").replaceFirst("/?\\*+$", ""));
    return ("/" + key + "/").replaceAll("/+", "/").toLowerCase(Locale.ROOT);
  }

  public boolean admitsAll() {
    return paths.isEmpty();
  }

  public boolean admits(String url) {
    String page = "/" + PageKey.of(url).replace('#', '/').toLowerCase(Locale.ROOT) + "/";
    return admitsAll() || paths.stream().anyMatch(page::contains);
  }

  /** Whether any page of the sources passes. */
  public boolean admitsAnyOf(SourceCollection collection) {
    return collection.members().stream()
        .flatMap(member -> member.source().pageRefs().stream())
        .anyMatch(page -> admits(page.url()));
  }
}
