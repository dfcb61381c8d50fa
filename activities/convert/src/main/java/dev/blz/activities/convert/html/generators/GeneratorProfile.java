package dev.blz.activities.convert.html.generators;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The extraction rules for one documentation generator's pages, as CSS selectors. */
public final class GeneratorProfile {
  private final List<CssQuery> detectors;
  private final Map<NodeRole, String> roleSelectors = new EnumMap<>(NodeRole.class);
  private final Map<String, List<CssQuery>> parsed = new ConcurrentHashMap<>();
  private String content = "";

  /** The profile applies to a page in which one of these selectors matches. */
  GeneratorProfile(String detectors) {
    this.detectors = CssQuery.listOf(detectors);
  }

  /** Sets the selectors of the main content, in order of preference. */
  GeneratorProfile content(String selectors) {
    content = selectors;
    return this;
  }

  GeneratorProfile with(NodeRole role, String selectors) {
    roleSelectors.put(role, selectors);
    return this;
  }

  GeneratorProfile dropping(String selectors) {
    return with(NodeRole.DROPPED, selectors);
  }

  public boolean appliesTo(PageTree tree) {
    return !tree.select(detectors).isEmpty();
  }

  public void assignRoles(PageTree tree) {
    roleSelectors.forEach(
        (role, selectors) ->
            tree.select(queries(selectors)).forEach(node -> node.assignRole(role)));
  }

  /** Returns the matches of the first content selector that finds any text. */
  public List<PageNode> findContent(PageTree tree) {
    for (CssQuery query : queries(content)) {
      List<PageNode> found = tree.select(List.of(query));
      found.removeIf(
          node ->
              node.chars() == 0
                  || node.isWithin(outer -> outer.isDropped() || Visibility.isPopUp(outer)));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Selectors are parsed on first use, since a crawl needs only one or two profiles. */
  private List<CssQuery> queries(String selectors) {
    return parsed.computeIfAbsent(selectors, CssQuery::listOf);
  }
}
