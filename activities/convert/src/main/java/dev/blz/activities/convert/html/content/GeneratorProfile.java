package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What is known of one documentation generator's pages, as CSS selectors. */
final class GeneratorProfile {
  private final List<CssQuery> marks;
  private final Map<NodeRole, String> parts = new EnumMap<>(NodeRole.class);
  private final Map<String, List<CssQuery>> parsed = new ConcurrentHashMap<>();
  private String content = "";

  /** Its pages have an element that one of these selectors matches. */
  GeneratorProfile(String marks) {
    this.marks = CssQuery.listOf(marks);
  }

  /** Where the main content is, the best guess first. */
  GeneratorProfile content(String selectors) {
    content = selectors;
    return this;
  }

  GeneratorProfile with(NodeRole role, String selectors) {
    parts.put(role, selectors);
    return this;
  }

  GeneratorProfile dropping(String selectors) {
    return with(NodeRole.DROPPED, selectors);
  }

  boolean made(PageTree tree) {
    return !tree.select(marks).isEmpty();
  }

  void assignRoles(PageTree tree) {
    parts.forEach(
        (role, selectors) -> tree.select(queries(selectors)).forEach(box -> box.assign(role)));
  }

  /** The matches of the first content selector that has any with text. */
  List<PageNode> findContent(PageTree tree) {
    for (CssQuery query : queries(content)) {
      List<PageNode> found = tree.select(List.of(query));
      found.removeIf(box -> box.chars() == 0 || NodeSearch.within(box, PageNode::isDropped));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Parsed on first use, since a crawl meets one or two generators. */
  private List<CssQuery> queries(String selectors) {
    return parsed.computeIfAbsent(selectors, CssQuery::listOf);
  }
}
