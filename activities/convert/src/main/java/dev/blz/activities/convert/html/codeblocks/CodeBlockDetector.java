package dev.blz.activities.convert.html.codeblocks;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Detects code blocks, and the line numbers and buttons that highlighters add to them. */
public final class CodeBlockDetector {
  private static final Pattern COPY = Pattern.compile("(?i)copy( code)?|copied!?");

  private CodeBlockDetector() {}

  /** Detects line numbers. The text must be digits, since a wrapper may have a similar class. */
  public static boolean isGutter(PageNode node) {
    if (!node.hasHint(ClassHint.GUTTER)) {
      return node.is("td")
          && node.hasCode()
          && isNumbers(node)
          && isBesideCode(node)
          && countsLines(node);
    }
    return node.chars() > 0
        && isNumbers(node)
        && (!node.hasCode()
            || node.is("td")
            || (isBesideCode(node) && node.text().startsWith("1")));
  }

  /**
   * Whether the cell is in the table's only row with text, and counts from 1 or, for an excerpt of
   * a file, from any line.
   */
  private static boolean countsLines(PageNode cell) {
    PageNode row = requireNonNull(cell.parent());
    String[] numbers = cell.text().split(" ", -1);
    int first =
        numbers.length > 1 && numbers[0].matches("\\d{1,6}") ? Integer.parseInt(numbers[0]) : 1;
    return row.chars() == requireNonNull(row.parent()).chars()
        && IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i].equals(String.valueOf(first + i)));
  }

  /** Detects a copy button that is not a {@code <button>}. */
  public static boolean isCopyControl(PageNode node) {
    return node.hasHint(ClassHint.COPY)
        && !node.hasCode()
        && !node.is("code")
        && node.chars() <= 12
        && COPY.matcher(node.text()).matches();
  }

  private static boolean isBesideCode(PageNode node) {
    PageNode parent = requireNonNull(node.parent());
    List<PageNode> pair = parent.children().size() <= 5 ? parent.elements() : List.of();
    return pair.size() == 2 && pair.get(0).equals(node) && pair.get(1).hasCode();
  }

  /** Detects an element inside a code block that is not part of the code. */
  public static boolean isDecoration(PageNode node) {
    if (node.is("svg") || node.is("style") || node.is("script") || node.is("template")) {
      return true;
    }
    if (node.is("button")) {
      return !node.hasHint(ClassHint.HOVER) && !node.attribute("aria-haspopup").equals("dialog");
    }
    if (node.chars() == 0) {
      return false;
    }
    boolean whole = node.chars() == requireNonNull(node.parent()).chars();
    if (node.hasHint(ClassHint.GUTTER)) {
      return isNumbers(node)
          && !node.is("code")
          && !node.hasClass("code-line")
          && !node.hasClass("line");
    }
    return (!whole
            && (isCopyControl(node)
                || node.hasHint(ClassHint.SCREEN_READER)
                || Visibility.isPopUp(node)
                || isHiddenNote(node)
                || (node.hasHint(ClassHint.HOVER_TEXT)
                    && !node.hasClass("line")
                    && !isTrigger(node))))
        || (node.hasHint(ClassHint.WIDGET)
            && node.text().toLowerCase(Locale.ROOT).startsWith("copy"))
        || (isUnselectable(node) && isNumbers(node));
  }

  /** A hidden part of a line is an annotation, whereas hidden lines are folded code. */
  private static boolean isHiddenNote(PageNode node) {
    return node.is("span")
        && !node.hasAttribute("aria-hidden")
        && Visibility.isHidden(node)
        && !node.attribute("class").contains("line")
        && requireNonNull(node.parent()).hasOwnText()
        && node.children().stream()
            .noneMatch(child -> child.isText() && child.data().contains("\n"));
  }

  private static boolean isTrigger(PageNode node) {
    return node.attribute("class").contains("trigger")
        || node.attribute("class").contains("target");
  }

  private static boolean isUnselectable(PageNode node) {
    return node.hasClass("select-none")
        || node.attribute("aria-hidden").equals("true")
        || node.attribute("style").contains("user-select");
  }

  private static boolean isNumbers(PageNode node) {
    return node.isText()
        ? node.data()
            .chars()
            .allMatch(c -> Character.isDigit(c) || HtmlWhitespace.isSpace((char) c))
        : node.children().stream().allMatch(CodeBlockDetector::isNumbers);
  }

  /** Some sites send each code block twice, once for the light theme and once for the dark. */
  public static void dropThemeDuplicates(PageNode parent) {
    if (!parent.hasCode()) {
      return;
    }
    PageNode previous = null;
    for (PageNode node : parent.elements()) {
      if (previous != null
          && node.hasCode()
          && node.chars() == previous.chars()
          && (isThemed(node) || isThemed(previous))
          && node.text().equals(previous.text())) {
        node.drop();
      } else {
        previous = node;
      }
    }
  }

  /** Drops a header above a code block that only names the language, which the fence gives. */
  public static void dropLanguageHeader(PageNode parent) {
    if (!parent.hasCode() || parent.children().size() > 5 || !parent.is("div")) {
      return;
    }
    List<PageNode> parts = parent.elements().stream().filter(part -> part.chars() > 0).toList();
    if (parts.size() == 2
        && parts.get(0).role() == NodeRole.PLAIN
        && !parts.get(0).hasHeading()
        && !parts.get(0).hasCode()
        && parts.get(0).chars() < 20) {
      PageNode code =
          parts.get(1).findFirst(node -> node.role() == NodeRole.CODE).orElse(parts.get(1));
      if (parts.get(0).text().equalsIgnoreCase(CodeLanguage.of(code))) {
        parts.get(0).drop();
      }
    }
  }

  private static boolean isThemed(PageNode node) {
    return node.role() != NodeRole.TAB_PANEL
        && (node.attribute("class") + node.attribute("data-theme")).contains("dark");
  }
}
