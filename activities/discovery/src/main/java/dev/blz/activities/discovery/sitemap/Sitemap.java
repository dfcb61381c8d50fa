package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.FetchFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a sitemap and its children.
 *
 * @param entries in file order, each URL once, on whatever host the file gives
 * @param problems one line for each file that could not be read completely
 * @param failure why the requested URL gave no sitemap; {@code GONE} if it is another kind of file
 */
public record Sitemap(List<Entry> entries, List<String> problems, @Nullable FetchFailure failure) {
  /** Whether there is a sitemap at the URL, even an empty one. */
  public boolean found() {
    return failure == null;
  }

  /** A page's absolute URL, and its {@code lastmod} as written. */
  public record Entry(String url, @Nullable String lastmod) {}
}
