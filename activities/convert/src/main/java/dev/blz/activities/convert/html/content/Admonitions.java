package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.Optional;

/** Notes, tips and warnings. */
final class Admonitions {
  private static final List<String> KINDS =
      List.of("danger", "warning", "caution", "important", "tip", "note");
  private static final int TITLE_CHARS = 100;

  private Admonitions() {}

  static boolean isOne(PageNode box) {
    boolean named =
        box.suggests(ClassHint.ADMONITION)
            || box.hasClass("note")
            || box.hasClass("warning")
            || box.hasClass("tip");
    return named
        && (box.is("div") || box.is("aside"))
        && !NodeSearch.within(box, up -> up.role() == NodeRole.ADMONITION);
  }

  static boolean isTitle(PageNode box) {
    return box.role() == NodeRole.LABEL || box.suggests(ClassHint.TITLE);
  }

  /** Marks its title, or gives it the one that the site shows as a colour or an icon. */
  static void title(PageNode admonition) {
    Optional<PageNode> title =
        NodeSearch.first(admonition, box -> isTitle(box) || box.headingLevel() > 0)
            .filter(
                box -> box.chars() > 0 && box.chars() < Math.min(TITLE_CHARS, admonition.chars()))
            .filter(box -> !box.hasCode() && admonition.text().startsWith(box.text()));
    if (title.isPresent()) {
      title.get().assign(NodeRole.LABEL);
      return;
    }
    List<String> words = ClassHint.wordsOf(String.join(" ", admonition.classes()));
    KINDS.stream()
        .filter(words::contains)
        .findFirst()
        .filter(kind -> !admonition.text().regionMatches(true, 0, kind, 0, kind.length()))
        .ifPresent(
            kind -> admonition.label(Character.toUpperCase(kind.charAt(0)) + kind.substring(1)));
  }
}
