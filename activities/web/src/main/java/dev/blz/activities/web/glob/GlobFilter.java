package dev.blz.activities.web.glob;

import java.util.List;

/** The {@code --include} and {@code --exclude} patterns of a source. */
public record GlobFilter(List<Glob> include, List<Glob> exclude) {
  public static GlobFilter of(List<String> include, List<String> exclude) {
    return new GlobFilter(
        include.stream().map(Glob::of).toList(), exclude.stream().map(Glob::of).toList());
  }

  public boolean isEmpty() {
    return include.isEmpty() && exclude.isEmpty();
  }

  /**
   * The includes with their braces expanded, for callers that look at what a pattern spells out.
   */
  public List<Glob> expandedIncludes() {
    return include.stream().flatMap(glob -> glob.alternatives().stream()).toList();
  }

  /** An exclude wins over an include. Without any include, every other path is allowed. */
  public boolean allows(String path) {
    return exclude.stream().noneMatch(glob -> glob.matches(path))
        && (include.isEmpty() || include.stream().anyMatch(glob -> glob.matches(path)));
  }
}
