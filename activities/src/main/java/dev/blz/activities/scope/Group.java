package dev.blz.activities.scope;

import java.util.Comparator;
import java.util.List;

/**
 * A kind of page that the plan counts, and that the user can switch on or off by its id.
 *
 * @param label in lower case, to stand in a sentence
 */
public record Group(String id, String label) {
  public static final Group DOCS = new Group("docs", "docs");
  public static final Group API = new Group("api", "API reference");
  public static final Group UNKNOWN = new Group("unknown", "unknown");
  public static final Group BLOG = new Group("blog", "blog");
  public static final Group MARKETING = new Group("marketing", "marketing");
  public static final Group LANGUAGES = new Group("languages", "other languages");
  public static final Group VERSIONS = new Group("versions", "other versions");
  public static final Group HELPERS = new Group("helpers", "generated helpers");
  public static final Group FILES = new Group("files", "files and downloads");
  public static final Group OUTSIDE = new Group("outside", "outside the scope");
  public static final Group EXCLUDED = new Group("excluded", "left out by --include or --exclude");
  public static final Group ROBOTS = new Group("robots", "forbidden by robots.txt");

  private static final List<Group> ORDER =
      List.of(
          DOCS, API, UNKNOWN, BLOG, MARKETING, LANGUAGES, VERSIONS, HELPERS, FILES, OUTSIDE,
          EXCLUDED, ROBOTS);

  /** The order of the plan, with other hosts last. */
  public static final Comparator<Group> PLAN_ORDER =
      Comparator.<Group>comparingInt(
              group -> ORDER.contains(group) ? ORDER.indexOf(group) : ORDER.size())
          .thenComparing(Group::id);

  public static Group host(String site) {
    return new Group("host:" + site, "on " + site);
  }

  public boolean isDocumentation() {
    return equals(DOCS) || equals(API);
  }
}
