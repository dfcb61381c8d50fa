package dev.blz.activities.convert.html.meaning;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.Graphics;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts words in the place of icons that state a fact, such as a tick in a table. */
public final class Icons {
  private static final Set<String> TAGS = Set.of("svg", "i", "span", "abbr", "img");
  private static final Pattern STATUS =
      Pattern.compile(
          "(?i)(deprecated|obsolete|experimental|non-standard|unstable|beta|required|read-?only"
              + "|(?:not |un)?supported)(?:\\.|$)");
  private static final Set<String> YES =
      Set.of("check", "checkmark", "checked", "tick", "yes", "done", "supported", "true");
  private static final Set<String> NO =
      Set.of(
          "x",
          "xmark",
          "cross",
          "times",
          "close",
          "cancel",
          "clear",
          "no",
          "not",
          "unsupported",
          "unchecked",
          "false",
          "minus");
  private static final int MAX_NAME_CHARS = 80;

  private Icons() {}

  public static boolean isCell(PageNode node) {
    return node.is("td")
        || node.is("th")
        || node.hasAriaRole("cell")
        || node.hasAriaRole("gridcell");
  }

  /** Replaces an icon that stands for a status, such as "Deprecated". Returns whether it did. */
  public static boolean nameStatus(PageNode node) {
    if (!isIcon(node) || node.chars() > MAX_NAME_CHARS) {
      return false;
    }
    Matcher status = STATUS.matcher(nameOf(node));
    PageNode parent = requireNonNull(node.parent());
    if (!status.lookingAt() || isInControl(node) || isSaidBeside(node, parent, status.group(1))) {
      return false;
    }
    node.setText(" (" + status.group(1) + ") ");
    return true;
  }

  private static boolean isSaidBeside(PageNode icon, PageNode parent, String word) {
    return parent.chars() > icon.chars()
        && parent.children().size() < MAX_NAME_CHARS
        && parent.chars() < 2 * MAX_NAME_CHARS
        && parent.children().stream()
            .anyMatch(other -> !other.equals(icon) && other.text().equalsIgnoreCase(word));
  }

  /** Gives a cleaned cell that has no text left the meaning of its icon. */
  public static void fillCell(PageNode cell) {
    if (cell.chars() > 0 || cell.hasDescendant(Icons::isDescribedImage)) {
      return;
    }
    List<PageNode> parts = new ArrayList<>();
    collect(cell, parts);
    Stream.concat(parts.stream().map(Icons::nameOf), parts.stream().map(Icons::markOf))
        .filter(name -> !name.isEmpty() && name.length() <= MAX_NAME_CHARS)
        .findFirst()
        .ifPresent(cell::setText);
  }

  /** Keeps a tick or cross that stands beside text in a cell. Returns whether it did. */
  public static boolean markBesideText(PageNode node) {
    if (node.chars() > 0 || !isIcon(node) || !node.children().isEmpty() || isDescribedImage(node)) {
      return false;
    }
    PageNode parent = requireNonNull(node.parent());
    String mark = parent.hasOwnText() && parent.isWithin(Icons::isCell) ? markOf(node) : "";
    if (mark.isEmpty() || isInControl(node)) {
      return false;
    }
    node.setText(" " + mark + " ");
    return true;
  }

  /** Dropped elements count too, since cleaning drops icons and screen reader text. */
  private static void collect(PageNode node, List<PageNode> parts) {
    if (!node.isText() && !isControl(node) && !node.is("table") && !node.is("script")) {
      node.children().forEach(child -> collect(child, parts));
      parts.add(node);
    }
  }

  private static String nameOf(PageNode node) {
    return node.hasHint(ClassHint.SCREEN_READER) ? node.text() : Graphics.accessibleName(node);
  }

  private static String markOf(PageNode icon) {
    if (icon.is("input")) {
      boolean box = icon.attribute("type").matches("checkbox|radio");
      return !box ? "" : icon.hasAttribute("checked") ? "✓" : "✗";
    }
    String text = icon.chars() <= MAX_NAME_CHARS ? icon.text() : "";
    if (!text.isEmpty() && text.codePoints().noneMatch(Character::isLetterOrDigit)) {
      return text;
    }
    // An icon font draws a word, such as "check", as its picture.
    List<String> words =
        icon.hasHint(ClassHint.ICON) ? ClassHint.wordsOf(text) : Graphics.words(icon);
    boolean layoutClass =
        icon.isBlock()
            && words.size() > 1
            && Collections.disjoint(words, Set.of("yes", "supported", "unsupported"));
    if (layoutClass) {
      return "";
    }
    return !Collections.disjoint(words, NO) ? "✗" : !Collections.disjoint(words, YES) ? "✓" : "";
  }

  private static boolean isIcon(PageNode node) {
    return node.hasHint(ClassHint.SCREEN_READER)
        || (node.chars() == 0 && TAGS.contains(node.tag()) && !isDescribedImage(node));
  }

  private static boolean isDescribedImage(PageNode node) {
    return node.is("img") && !node.attribute("alt").isBlank();
  }

  private static boolean isInControl(PageNode node) {
    return node.isWithin(Icons::isControl);
  }

  private static boolean isControl(PageNode node) {
    return node.is("button") || node.is("a") || node.hasAriaRole("button");
  }
}
