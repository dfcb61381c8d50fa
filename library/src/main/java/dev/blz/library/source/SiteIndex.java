package dev.blz.library.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source's index layer: the maintainer's {@code llms.txt}, with its entries in order. */
public record SiteIndex(
    String url, @Nullable String title, @Nullable String summary, List<IndexEntry> entries) {
  public SiteIndex {
    entries = List.copyOf(entries);
  }
}
