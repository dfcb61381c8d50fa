package dev.blz.activities.discovery.classify;

import java.util.Comparator;
import java.util.List;

/**
 * A kind of page that the plan counts, and that the user can switch on or off. The id is stored in
 * a source's selection. The label is worded for use within a sentence.
 */
public record UrlGroup(String id, String label) {
  public static final UrlGroup DOCS = new UrlGroup("docs", "docs");
  public static final UrlGroup API = new UrlGroup("api", "API reference");
  public static final UrlGroup UNKNOWN = new UrlGroup("unknown", "unknown");
  public static final UrlGroup BLOG = new UrlGroup("blog", "blog");
  public static final UrlGroup MARKETING = new UrlGroup("marketing", "marketing");
  public static final UrlGroup LANGUAGES = new UrlGroup("languages", "other languages");
  public static final UrlGroup VERSIONS = new UrlGroup("versions", "other versions");
  public static final UrlGroup HELPERS = new UrlGroup("helpers", "generated helpers");
  public static final UrlGroup FILES = new UrlGroup("files", "files and downloads");
  public static final UrlGroup OUTSIDE = new UrlGroup("outside", "outside the scope");
  public static final UrlGroup EXCLUDED =
      new UrlGroup("excluded", "left out by --include or --exclude");
  public static final UrlGroup ROBOTS = new UrlGroup("robots", "forbidden by robots.txt");

  private static final List<UrlGroup> ORDER =
      List.of(
          DOCS, API, UNKNOWN, BLOG, MARKETING, LANGUAGES, VERSIONS, HELPERS, FILES, OUTSIDE,
          EXCLUDED, ROBOTS);

  /** The order of the plan, with other hosts last. */
  public static final Comparator<UrlGroup> PLAN_ORDER =
      Comparator.<UrlGroup>comparingInt(
              group -> ORDER.contains(group) ? ORDER.indexOf(group) : ORDER.size())
          .thenComparing(UrlGroup::id);

  public static UrlGroup host(String site) {
    return new UrlGroup("host:" + site, "on " + site);
  }

  public boolean isDocumentation() {
    return equals(DOCS) || equals(API);
  }
}
