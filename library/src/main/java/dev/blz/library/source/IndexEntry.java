package dev.blz.library.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One link of an {@code llms.txt}.
 *
 * @param url absolute
 * @param group the headings above the link, outermost first, without the file's title
 */
public record IndexEntry(
    String title, String url, @Nullable String description, List<String> group) {
  public IndexEntry {
    group = List.copyOf(group);
  }
}
