package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.List;
import java.util.Optional;

/** Notes, tips and warnings. */
final class Admonitions {
  private static final List<String> KINDS =
      List.of("danger", "warning", "caution", "important", "tip", "note");
  private static final int TITLE_CHARS = 100;

  private Admonitions() {}

  static boolean isOne(Box box) {
    boolean named =
        box.suggests(Hint.ADMONITION)
            || box.hasClass("note")
            || box.hasClass("warning")
            || box.hasClass("tip");
    return named
        && (box.is("div") || box.is("aside"))
        && !Search.within(box, up -> up.role() == Role.ADMONITION);
  }

  static boolean isTitle(Box box) {
    return box.role() == Role.LABEL || box.suggests(Hint.TITLE);
  }

  /** Marks its title, or gives it the one that the site shows as a colour or an icon. */
  static void title(Box admonition) {
    Optional<Box> title =
        Search.first(admonition, box -> isTitle(box) || box.headingLevel() > 0)
            .filter(
                box -> box.chars() > 0 && box.chars() < Math.min(TITLE_CHARS, admonition.chars()))
            .filter(box -> !box.hasCode() && admonition.text().startsWith(box.text()));
    if (title.isPresent()) {
      title.get().assign(Role.LABEL);
      return;
    }
    List<String> words = Hint.wordsOf(String.join(" ", admonition.classes()));
    KINDS.stream()
        .filter(words::contains)
        .findFirst()
        .filter(kind -> !admonition.text().regionMatches(true, 0, kind, 0, kind.length()))
        .ifPresent(
            kind -> admonition.label(Character.toUpperCase(kind.charAt(0)) + kind.substring(1)));
  }
}
