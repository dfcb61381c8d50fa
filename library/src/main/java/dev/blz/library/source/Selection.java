package dev.blz.library.source;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Which of an origin's pages the user wants. Globs match a URL's path or a file's relative path.
 *
 * @param include if not empty, only matching pages are wanted. A glob also selects pages of a
 *     skipped group. It selects another edition, a helper page or a file only if it names that
 *     explicitly, and a page outside the scope only if the glob starts with a path
 * @param groups groups of the plan that the user switched on (true) or off (false), by their id
 * @param limit the maximum number of pages to keep from a site
 * @param depth the maximum number of links to follow from a listed page. At the default depth or
 *     more, a "next page" link does not count
 * @param expand whether pages that a sparse {@code llms.txt} leaves out are wanted too
 */
public record Selection(
    List<String> include,
    List<String> exclude,
    Map<String, Boolean> groups,
    int limit,
    int depth,
    boolean expand) {
  /** The default limit is above the size of nearly every manual, and only stops an endless site. */
  public static final Selection DEFAULT =
      new Selection(List.of(), List.of(), Map.of(), 10_000, 5, false);

  /** The default limit where each page costs credits. */
  public static final int PAID_LIMIT = 500;

  public Selection {
    include = List.copyOf(include);
    exclude = List.copyOf(exclude);
    groups = Collections.unmodifiableMap(new TreeMap<>(groups));
  }

  public Selection withLimit(int other) {
    return new Selection(include, exclude, groups, other, depth, expand);
  }

  public Selection withDepth(int other) {
    return new Selection(include, exclude, groups, limit, other, expand);
  }
}
