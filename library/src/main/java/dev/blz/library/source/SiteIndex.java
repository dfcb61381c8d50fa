package dev.blz.library.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A site's parsed {@code llms.txt}, which is called its index. The entries are in order. */
public record SiteIndex(
    String url, @Nullable String title, @Nullable String summary, List<IndexEntry> entries) {
  public SiteIndex {
    entries = List.copyOf(entries);
  }
}
