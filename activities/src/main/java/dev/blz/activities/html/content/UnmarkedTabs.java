package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Recognises hand-made tabs, which have no roles: as many buttons as look-alike blocks after them.
 */
final class UnmarkedTabs {
  private static final int LABEL_CHARS = 60;

  private UnmarkedTabs() {}

  /** Moves each label to its panel, if the children of this box are a set of tabs. */
  static void labelPanelsIn(Box parent) {
    if (!parent.hasBlocks() || !isNamedForTabs(parent)) {
      return;
    }
    List<Box> labels = new ArrayList<>();
    List<Box> panels = new ArrayList<>();
    for (Box child : parent.elements()) {
      if (child.role() != Role.PLAIN || Tabs.isPanel(child)) {
        return;
      }
      List<Box> own = labelsIn(child);
      labels.addAll(own);
      if (own.isEmpty() && labels.size() > panels.size() && child.isBlock() && child.chars() > 0) {
        panels.add(child);
      }
    }
    if (labels.size() > 1 && labels.size() == panels.size() && lookAlike(panels)) {
      for (int i = 0; i < labels.size(); i++) {
        panels.get(i).assign(Role.TAB_PANEL);
        panels.get(i).label(labels.get(i).text());
        labels.get(i).drop();
      }
    }
  }

  private static boolean isNamedForTabs(Box parent) {
    for (Box child : parent.children()) {
      if (child.suggests(Hint.TABS)) {
        return true;
      }
    }
    return parent.suggests(Hint.TABS);
  }

  /** The box itself if it is a label, or those in it if it holds nothing else. */
  private static List<Box> labelsIn(Box box) {
    List<Box> labels = isLabel(box) ? List.of(box) : Search.outermost(box, UnmarkedTabs::isLabel);
    return labels.stream().mapToInt(Box::chars).sum() == box.chars() ? labels : List.of();
  }

  private static boolean isLabel(Box box) {
    return box.chars() > 0
        && box.chars() <= LABEL_CHARS
        && (box.is("button")
            || box.is("label")
            || box.attribute("role").equals("tab")
            || (box.is("a") && box.attribute("href").startsWith("#")));
  }

  private static boolean lookAlike(List<Box> panels) {
    Box first = panels.get(0);
    return panels.stream()
        .allMatch(
            panel ->
                panel.is(first.tag())
                    && (!Collections.disjoint(panel.classes(), first.classes())
                        || panel.equals(first)
                        || Cleaner.isHidden(panel)));
  }
}
