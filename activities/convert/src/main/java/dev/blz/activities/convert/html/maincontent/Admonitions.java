package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;

/** Detects notes, tips and warnings, and their titles. */
final class Admonitions {
  private static final List<String> KINDS =
      List.of("danger", "warning", "caution", "important", "tip", "note");
  private static final int MAX_TITLE_CHARS = 100;

  private Admonitions() {}

  static boolean isAdmonition(PageNode node) {
    boolean named =
        node.hasHint(ClassHint.ADMONITION)
            || node.hasAttribute("data-callout-type")
            || node.hasClass("note")
            || node.hasClass("warning")
            || node.hasClass("tip");
    return named
        && (node.is("div") || node.is("aside"))
        && !node.isWithin(ancestor -> ancestor.role() == NodeRole.ADMONITION);
  }

  static boolean isTitle(PageNode node) {
    return node.role() == NodeRole.LABEL || node.hasHint(ClassHint.TITLE);
  }

  /** Marks the title. If the site shows the kind only by a color or icon, adds it as a label. */
  static void markTitle(PageNode admonition) {
    PageNode title = admonition.findFirst(node -> isTitle(node) || node.isHeading()).orElse(null);
    if (title != null
        && title.chars() > 0
        && title.chars() < Math.min(MAX_TITLE_CHARS, admonition.chars())
        && !title.hasCode()
        && admonition.text().startsWith(title.text())) {
      title.assignRole(NodeRole.LABEL);
      return;
    }
    List<String> words =
        ClassHint.wordsOf(
            String.join(" ", admonition.classes())
                + " "
                + admonition.attribute("data-type")
                + " "
                + admonition.attribute("data-callout-type"));
    KINDS.stream()
        .filter(words::contains)
        .findFirst()
        .filter(kind -> !admonition.text().regionMatches(true, 0, kind, 0, kind.length()))
        .ifPresent(
            kind -> admonition.setLabel(Character.toUpperCase(kind.charAt(0)) + kind.substring(1)));
  }
}
