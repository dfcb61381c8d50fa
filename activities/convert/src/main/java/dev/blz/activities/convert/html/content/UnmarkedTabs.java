package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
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
  static void labelPanelsIn(PageNode parent) {
    if (!parent.hasBlocks() || !isNamedForTabs(parent)) {
      return;
    }
    List<PageNode> labels = new ArrayList<>();
    List<PageNode> panels = new ArrayList<>();
    for (PageNode child : parent.elements()) {
      if (child.role() != NodeRole.PLAIN || TabLabels.isPanel(child)) {
        return;
      }
      List<PageNode> own = labelsIn(child);
      labels.addAll(own);
      if (own.isEmpty() && labels.size() > panels.size() && child.isBlock() && child.chars() > 0) {
        panels.add(child);
      }
    }
    if (labels.size() > 1 && labels.size() == panels.size() && lookAlike(panels)) {
      for (int i = 0; i < labels.size(); i++) {
        panels.get(i).assign(NodeRole.TAB_PANEL);
        panels.get(i).label(labels.get(i).text());
        labels.get(i).drop();
      }
    }
  }

  private static boolean isNamedForTabs(PageNode parent) {
    for (PageNode child : parent.children()) {
      if (child.suggests(ClassHint.TABS)) {
        return true;
      }
    }
    return parent.suggests(ClassHint.TABS);
  }

  /** The box itself if it is a label, or those in it if it holds nothing else. */
  private static List<PageNode> labelsIn(PageNode box) {
    List<PageNode> labels =
        isLabel(box) ? List.of(box) : NodeSearch.outermost(box, UnmarkedTabs::isLabel);
    return labels.stream().mapToInt(PageNode::chars).sum() == box.chars() ? labels : List.of();
  }

  private static boolean isLabel(PageNode box) {
    return box.chars() > 0
        && box.chars() <= LABEL_CHARS
        && (box.is("button")
            || box.is("label")
            || box.attribute("role").equals("tab")
            || (box.is("a") && box.attribute("href").startsWith("#")));
  }

  private static boolean lookAlike(List<PageNode> panels) {
    PageNode first = panels.get(0);
    return panels.stream()
        .allMatch(
            panel ->
                panel.is(first.tag())
                    && (!Collections.disjoint(panel.classes(), first.classes())
                        || panel.equals(first)
                        || ContentCleaner.isHidden(panel)));
  }
}
