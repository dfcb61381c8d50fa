package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Query;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What is known of one documentation generator's pages, as CSS selectors. */
final class Generator {
  private final List<Query> marks;
  private final Map<Role, String> parts = new EnumMap<>(Role.class);
  private final Map<String, List<Query>> parsed = new ConcurrentHashMap<>();
  private String content = "";

  /** Its pages have an element that one of these selectors matches. */
  Generator(String marks) {
    this.marks = Query.listOf(marks);
  }

  /** Where the main content is, the best guess first. */
  Generator content(String selectors) {
    content = selectors;
    return this;
  }

  Generator with(Role role, String selectors) {
    parts.put(role, selectors);
    return this;
  }

  Generator dropping(String selectors) {
    return with(Role.DROPPED, selectors);
  }

  boolean made(PageTree tree) {
    return !tree.select(marks).isEmpty();
  }

  void assignRoles(PageTree tree) {
    parts.forEach(
        (role, selectors) -> tree.select(queries(selectors)).forEach(box -> box.assign(role)));
  }

  /** The matches of the first content selector that has any with text. */
  List<Box> findContent(PageTree tree) {
    for (Query query : queries(content)) {
      List<Box> found = tree.select(List.of(query));
      found.removeIf(box -> box.chars() == 0 || Search.within(box, Box::isDropped));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Parsed on first use, since a crawl meets one or two generators. */
  private List<Query> queries(String selectors) {
    return parsed.computeIfAbsent(selectors, Query::listOf);
  }
}
