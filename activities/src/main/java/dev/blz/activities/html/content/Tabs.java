package dev.blz.activities.html.content;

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
  private final List<Box> strips = new ArrayList<>();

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

  void add(Box strip) {
    strips.add(strip);
  }

  /** A tab whose panel is not in the page stays in its strip, which is then written as a line. */
  void labelPanels() {
    for (Box strip : strips) {
      List<Box> tabs = tabsOf(strip);
      List<Box> named =
          tabs.stream().flatMap(tab -> panelNamedBy(tab).stream()).distinct().toList();
      List<Box> panels = named.size() == tabs.size() ? named : panelsAfter(strip, tabs.size());
      if (panels.size() == tabs.size() && !tabs.isEmpty()) {
        for (int i = 0; i < tabs.size(); i++) {
          panels.get(i).label(tabs.get(i).text());
        }
        strip.drop();
      } else {
        tabs.forEach(tab -> tab.assign(Role.BLOCK));
      }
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

  private static List<Box> panelsAfter(Box strip, int wanted) {
    Box around = strip.parent();
    for (int level = 0; level < REACH && around != null; level++, around = around.parent()) {
      List<Box> panels =
          Search.outermost(around, box -> isPanel(box) || box.role() == Role.TAB_STRIP).stream()
              .dropWhile(box -> !strip.precedes(box))
              .takeWhile(Tabs::isPanel)
              .limit(wanted)
              .toList();
      if (!panels.isEmpty()) {
        return panels;
      }
    }
    return List.of();
  }
}
