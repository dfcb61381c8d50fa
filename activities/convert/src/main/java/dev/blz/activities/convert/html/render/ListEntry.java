package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;

/**
 * A child of a list: an item, or something else that stands between the items.
 *
 * @param sublists the lists that follow an item as its siblings, which a browser shows below it
 */
record ListEntry(PageNode node, List<PageNode> sublists) {
  static List<ListEntry> of(PageNode list) {
    List<ListEntry> entries = new ArrayList<>();
    ListEntry item = null;
    for (PageNode node : withoutWrappers(list)) {
      if (item != null && !node.isDropped() && (node.is("ul") || node.is("ol"))) {
        item.sublists.add(node);
      } else {
        ListEntry entry = new ListEntry(node, new ArrayList<>());
        entries.add(entry);
        item = entry.isItem() ? entry : node.chars() == 0 ? item : null;
      }
    }
    return entries;
  }

  /** Components often wrap an item in a {@code div}. One with an id must stay, for its anchor. */
  private static List<PageNode> withoutWrappers(PageNode list) {
    List<PageNode> nodes = new ArrayList<>();
    for (PageNode node : list.children()) {
      boolean wraps =
          node.is("div")
              && node.role() == NodeRole.PLAIN
              && !node.hasAttribute("id")
              && node.children().stream().anyMatch(child -> child.is("li"));
      nodes.addAll(wraps ? node.children() : List.of(node));
    }
    return nodes;
  }

  boolean isItem() {
    return !node.isDropped() && (node.is("li") || node.is("dt") || node.is("dd"));
  }
}
