package dev.blz.activities.discovery.llms;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.List;
import java.util.Set;
import okhttp3.HttpUrl;

/**
 * Repairs the index of a site that is hosted in a folder, as on GitHub Pages, but was written as if
 * it were at the host's root.
 */
final class BasePath {
  private BasePath() {}

  /**
   * Moves the entries into the index's folder, if the site has the first one there and only there.
   */
  static SiteIndex restore(SiteIndex index, LlmsFileDownloader files) {
    String folder = UrlFolders.containing(index.url());
    NormalizedUrl base = NormalizedUrl.of(folder);
    List<String> own =
        index.entries().stream()
            .map(IndexEntry::url)
            .filter(url -> NormalizedUrl.of(url).site().equals(base.site()))
            .toList();
    if (own.isEmpty()
        || own.stream().anyMatch(url -> NormalizedUrl.of(url).isWithin(base))
        || files.anyExists(own.subList(0, 1))
        || !files.anyExists(List.of(within(folder, own.get(0))))) {
      return index;
    }
    Set<String> moved = Set.copyOf(own);
    List<IndexEntry> entries =
        index.entries().stream()
            .map(
                entry ->
                    moved.contains(entry.url())
                        ? new IndexEntry(
                            entry.title(),
                            within(folder, entry.url()),
                            entry.description(),
                            entry.group())
                        : entry)
            .toList();
    return new SiteIndex(index.url(), index.title(), index.summary(), entries);
  }

  private static String within(String folder, String url) {
    HttpUrl parsed = HttpUrl.get(url);
    String path = HttpUrl.get(folder).encodedPath() + parsed.encodedPath().substring(1);
    return parsed.newBuilder().encodedPath(path).toString();
  }
}
