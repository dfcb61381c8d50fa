package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.FetchFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sitemap and those below it list.
 *
 * @param entries in the files' order, each URL once, on whichever host the file names
 * @param problems one line for each file that was not read whole, so entries may be missing
 * @param failure why the URL asked for gave no sitemap, and {@code GONE} if it is something else
 */
public record Sitemap(List<Entry> entries, List<String> problems, @Nullable FetchFailure failure) {
  /** Whether there is a sitemap at the URL, be it empty. */
  public boolean found() {
    return failure == null;
  }

  /**
   * One page.
   *
   * @param url absolute
   * @param lastmod as written
   */
  public record Entry(String url, @Nullable String lastmod) {}
}
