package dev.blz.library.search;

import dev.blz.library.settings.Setting;
import java.util.List;

/** The settings of searching. */
public final class SearchSettings {
  public static final Setting<Integer> DEFAULT_LIMIT =
      Setting.count("default_limit", 10, "The hits that a query shows unless -n is given");
  public static final Setting<Integer> MAX_CHARS =
      Setting.count(
          "max_chars",
          200,
          "The length of a snippet, from 50 to 1000. At the default it finishes its sentence");
  public static final Setting<Integer> SNIPPET_LINES =
      Setting.count("snippet_lines", 3, "The most lines of text in a hit's snippet");
  public static final Setting<Integer> MAX_TERMS =
      Setting.count("query.max_terms", 1000, "The most words of a query that are searched for");

  public static final List<Setting<?>> ALL =
      List.of(DEFAULT_LIMIT, MAX_CHARS, SNIPPET_LINES, MAX_TERMS);

  private SearchSettings() {}
}
