package dev.blz.library.assembly;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heading and the lines up to the next one. The first section of a page is that of its title.
 *
 * @param line of the heading in its {@link PageText}, from 1
 * @param major whether the page's author made it an H1 or H2
 * @param path the headings that lead to it without markup, from the page's title to its own
 * @param rawPath the same headings with their markup
 */
public record Section(
    int line, boolean major, List<String> path, List<String> rawPath, @Nullable String anchor) {
  public String heading() {
    return path.get(path.size() - 1);
  }

  public int depth() {
    return path.size();
  }
}
