package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves the label of each tab from the strip to its panel. */
final class TabLabels {
  /** How far above a strip the box that also holds its panels may be. */
  private static final int REACH = 4;

  private static final int LABEL_CHARS = 100;

  private final PageTree tree;

  /** The strips and the panels, in document order. */
  private final List<PageNode> parts = new ArrayList<>();

  TabLabels(PageTree tree) {
    this.tree = tree;
  }

  static boolean isStrip(PageNode box) {
    return (box.attribute("role").equals("tablist") || box.suggests(ClassHint.TAB_STRIP))
        && !box.hasCode()
        && !box.hasHeading()
        && NodeSearch.first(box, TabLabels::isPanel).isEmpty()
        && tabsOf(box).stream().allMatch(tab -> tab.chars() <= LABEL_CHARS);
  }

  static boolean isPanel(PageNode box) {
    return box.role() == NodeRole.TAB_PANEL
        || box.attribute("role").equals("tabpanel")
        || box.suggests(ClassHint.TAB_PANEL);
  }

  /** What a panel calls itself, where a script is to build the strip from that. */
  static String ownLabel(PageNode panel) {
    return Stream.of("data-title", "data-label", "data-tab-title", "aria-label", "title")
        .map(name -> HtmlWhitespace.collapse(panel.attribute(name)))
        .filter(label -> !label.isEmpty() && label.length() <= LABEL_CHARS)
        .findFirst()
        .orElse("");
  }

  void add(PageNode stripOrPanel) {
    parts.add(stripOrPanel);
  }

  /** A tab whose panel is not in the page stays in its strip, which is then written as a line. */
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
        panels.get(i).label(tabs.get(i).text());
      }
      strip.drop();
    } else {
      tabs.forEach(tab -> tab.assign(NodeRole.BLOCK));
    }
  }

  private Optional<PageNode> panelNamedBy(PageNode tab) {
    String href = tab.attribute("href");
    return tree.withId(href.startsWith("#") ? href.substring(1) : tab.attribute("aria-controls"))
        .filter(panel -> tab.precedes(panel) && isPanel(panel));
  }

  private static List<PageNode> tabsOf(PageNode strip) {
    List<PageNode> tabs =
        NodeSearch.outermost(
            strip,
            box ->
                box.chars() > 0
                    && (box.attribute("role").equals("tab")
                        || box.is("label")
                        || box.is("button")
                        || box.is("a")
                        || (box.is("li")
                            && NodeSearch.first(box, in -> in.is("a") || in.is("button"))
                                .isEmpty())));
    return tabs.isEmpty()
        ? strip.elements().stream().filter(box -> box.chars() > 0).toList()
        : tabs;
  }

  /** The panels that come next, near the strip and not inside one another. */
  private List<PageNode> panelsAfter(int index, int wanted) {
    PageNode around = parts.get(index);
    for (int level = 0; level < REACH; level++) {
      around = requireNonNullElse(around.parent(), around);
    }
    List<PageNode> panels = new ArrayList<>();
    for (PageNode part : parts.subList(index + 1, parts.size())) {
      if (!panels.isEmpty() && panels.get(panels.size() - 1).contains(part)) {
        continue;
      }
      if (panels.size() == wanted || part.role() != NodeRole.TAB_PANEL || !around.contains(part)) {
        break;
      }
      panels.add(part);
    }
    return panels;
  }
}
