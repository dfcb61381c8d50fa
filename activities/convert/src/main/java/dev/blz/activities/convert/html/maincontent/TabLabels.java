package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Moves the label of each tab from the strip to its panel. */
final class TabLabels {
  /** How many levels above a tab strip its common ancestor with the panels may be. */
  private static final int MAX_LEVELS_UP = 4;

  private static final int MAX_LABEL_CHARS = 100;

  private final PageTree tree;

  /** The strips and the panels, in document order. */
  private final List<PageNode> parts = new ArrayList<>();

  TabLabels(PageTree tree) {
    this.tree = tree;
  }

  static boolean isStrip(PageNode node) {
    return (node.hasAriaRole("tablist") || node.hasHint(ClassHint.TAB_STRIP))
        && !node.hasCode()
        && !node.hasHeading()
        && !node.hasDescendant(TabLabels::isPanel)
        && tabsOf(node).stream().allMatch(tab -> tab.chars() <= MAX_LABEL_CHARS);
  }

  static boolean isPanel(PageNode node) {
    return node.role() == NodeRole.TAB_PANEL
        || node.hasAriaRole("tabpanel")
        || node.hasHint(ClassHint.TAB_PANEL);
  }

  /** Returns the label in a panel's attributes, from which a script would build the strip. */
  static String ownLabel(PageNode panel) {
    return Stream.of("data-title", "data-label", "data-tab-title", "aria-label", "title")
        .map(name -> HtmlWhitespace.collapse(panel.attribute(name)))
        .filter(label -> !label.isEmpty() && label.length() <= MAX_LABEL_CHARS)
        .findFirst()
        .orElse("");
  }

  void add(PageNode stripOrPanel) {
    parts.add(stripOrPanel);
  }

  /** If any panel is missing from the page, the strip stays and is written as one line. */
  void labelPanels() {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).role() == NodeRole.TAB_STRIP) {
        labelPanelsOf(i);
      }
    }
  }

  private void labelPanelsOf(int index) {
    PageNode strip = parts.get(index);
    List<PageNode> tabs = tabsOf(strip);
    List<PageNode> named =
        tabs.stream().flatMap(tab -> panelNamedBy(tab).stream()).distinct().toList();
    List<PageNode> panels = named.size() == tabs.size() ? named : panelsAfter(index, tabs.size());
    if (panels.size() == tabs.size() && !tabs.isEmpty()) {
      for (int i = 0; i < tabs.size(); i++) {
        PageNode panel = panels.get(i);
        // A bare label would seem to be the title of whatever follows the tabs.
        panel.setLabel(
            tabs.get(i).text() + (panel.children().isEmpty() ? " (not in the HTML)" : ""));
      }
      strip.drop();
    } else {
      tabs.forEach(tab -> tab.assignRole(NodeRole.BLOCK));
    }
  }

  private Optional<PageNode> panelNamedBy(PageNode tab) {
    String href = tab.attribute("href");
    return tree.withId(href.startsWith("#") ? href.substring(1) : tab.attribute("aria-controls"))
        .filter(panel -> tab.precedes(panel) && isPanel(panel));
  }

  private static List<PageNode> tabsOf(PageNode strip) {
    List<PageNode> tabs = strip.findOutermost(node -> node.chars() > 0 && isTab(node));
    return tabs.isEmpty()
        ? strip.elements().stream().filter(node -> node.chars() > 0).toList()
        : tabs;
  }

  private static boolean isTab(PageNode node) {
    Predicate<PageNode> clickable = inner -> inner.is("a") || inner.is("button");
    return node.hasAriaRole("tab")
        || node.is("label")
        || clickable.test(node)
        || (node.is("li") && !node.hasDescendant(clickable));
  }

  /** Returns the next panels that are near the strip and not inside one another. */
  private List<PageNode> panelsAfter(int index, int wanted) {
    PageNode ancestor = parts.get(index);
    for (int level = 0; level < MAX_LEVELS_UP; level++) {
      ancestor = requireNonNullElse(ancestor.parent(), ancestor);
    }
    List<PageNode> panels = new ArrayList<>();
    for (PageNode part : parts.subList(index + 1, parts.size())) {
      if (!panels.isEmpty() && panels.get(panels.size() - 1).contains(part)) {
        continue;
      }
      if (panels.size() == wanted
          || part.role() != NodeRole.TAB_PANEL
          || !ancestor.contains(part)) {
        break;
      }
      panels.add(part);
    }
    return panels;
  }
}
