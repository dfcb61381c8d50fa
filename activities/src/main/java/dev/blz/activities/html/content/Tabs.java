package dev.blz.activities.html.content;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import dev.blz.activities.html.tree.Spaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves the label of each tab from the strip to its panel. */
final class Tabs {
  /** How far above a strip the box that also holds its panels may be. */
  private static final int REACH = 4;

  private static final int LABEL_CHARS = 100;

  private final PageTree tree;

  /** The strips and the panels, in document order. */
  private final List<Box> parts = new ArrayList<>();

  Tabs(PageTree tree) {
    this.tree = tree;
  }

  static boolean isStrip(Box box) {
    return (box.attribute("role").equals("tablist") || box.suggests(Hint.TAB_STRIP))
        && !box.hasCode()
        && !box.hasHeading()
        && Search.first(box, Tabs::isPanel).isEmpty()
        && tabsOf(box).stream().allMatch(tab -> tab.chars() <= LABEL_CHARS);
  }

  static boolean isPanel(Box box) {
    return box.role() == Role.TAB_PANEL
        || box.attribute("role").equals("tabpanel")
        || box.suggests(Hint.TAB_PANEL);
  }

  /** What a panel calls itself, where a script is to build the strip from that. */
  static String ownLabel(Box panel) {
    return Stream.of("data-title", "data-label", "data-tab-title", "aria-label", "title")
        .map(name -> Spaces.collapse(panel.attribute(name)))
        .filter(label -> !label.isEmpty() && label.length() <= LABEL_CHARS)
        .findFirst()
        .orElse("");
  }

  void add(Box stripOrPanel) {
    parts.add(stripOrPanel);
  }

  /** A tab whose panel is not in the page stays in its strip, which is then written as a line. */
  void labelPanels() {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).role() == Role.TAB_STRIP) {
        labelPanelsOf(i);
      }
    }
  }

  private void labelPanelsOf(int index) {
    Box strip = parts.get(index);
    List<Box> tabs = tabsOf(strip);
    List<Box> named = tabs.stream().flatMap(tab -> panelNamedBy(tab).stream()).distinct().toList();
    List<Box> panels = named.size() == tabs.size() ? named : panelsAfter(index, tabs.size());
    if (panels.size() == tabs.size() && !tabs.isEmpty()) {
      for (int i = 0; i < tabs.size(); i++) {
        panels.get(i).label(tabs.get(i).text());
      }
      strip.drop();
    } else {
      tabs.forEach(tab -> tab.assign(Role.BLOCK));
    }
  }

  private Optional<Box> panelNamedBy(Box tab) {
    String href = tab.attribute("href");
    return tree.withId(href.startsWith("#") ? href.substring(1) : tab.attribute("aria-controls"))
        .filter(panel -> tab.precedes(panel) && isPanel(panel));
  }

  private static List<Box> tabsOf(Box strip) {
    List<Box> tabs =
        Search.outermost(
            strip,
            box ->
                box.chars() > 0
                    && (box.attribute("role").equals("tab")
                        || box.is("label")
                        || box.is("button")
                        || box.is("a")
                        || (box.is("li")
                            && Search.first(box, in -> in.is("a") || in.is("button")).isEmpty())));
    return tabs.isEmpty()
        ? strip.elements().stream().filter(box -> box.chars() > 0).toList()
        : tabs;
  }

  /** The panels that come next, near the strip and not inside one another. */
  private List<Box> panelsAfter(int index, int wanted) {
    Box around = parts.get(index);
    for (int level = 0; level < REACH; level++) {
      around = requireNonNullElse(around.parent(), around);
    }
    List<Box> panels = new ArrayList<>();
    for (Box part : parts.subList(index + 1, parts.size())) {
      if (!panels.isEmpty() && panels.get(panels.size() - 1).contains(part)) {
        continue;
      }
      if (panels.size() == wanted || part.role() != Role.TAB_PANEL || !around.contains(part)) {
        break;
      }
      panels.add(part);
    }
    return panels;
  }
}
