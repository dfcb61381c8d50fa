package dev.blz.activities.convert.html.codeblocks;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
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
        && (!node.hasCode() || node.is("td") || isBesideCode(node));
  }

  /** Whether the cell counts from 1 and is in the table's only row with text. */
  private static boolean countsLines(PageNode cell) {
    PageNode row = requireNonNull(cell.parent());
    String[] numbers = cell.text().split(" ", -1);
    return row.chars() == requireNonNull(row.parent()).chars()
        && IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i].equals(String.valueOf(i + 1)));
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
    return pair.size() == 2
        && pair.get(0).equals(node)
        && pair.get(1).hasCode()
        && node.text().startsWith("1");
  }

  /** Detects an element inside a code block that is not part of the code. */
  public static boolean isDecoration(PageNode node) {
    if (node.is("button") || node.is("svg") || node.is("style") || node.is("script")) {
      return true;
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
                || node.hasAriaRole("tooltip")))
        || (node.hasHint(ClassHint.WIDGET)
            && node.text().toLowerCase(Locale.ROOT).startsWith("copy"))
        || (isUnselectable(node) && isNumbers(node));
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

  /** Detects a code block whose white space is preserved by CSS rather than by {@code <pre>}. */
  public static boolean isCodeWithoutPre(PageNode node) {
    if (node.hasCode() || node.hasHeading()) {
      return false;
    }
    if (node.is("code")) {
      PageNode parent = requireNonNull(node.parent());
      return parent.chars() == node.chars()
          && !parent.is("a")
          && !parent.isWithin(ancestor -> ancestor.role() == NodeRole.GRID)
          && (node.hasBlocks() || (parent.is("div") && hasLines(node, !node.classes().isEmpty())));
    }
    String style = node.attribute("style");
    return node.is("textarea")
        || (node.is("div")
            && style.contains("pre")
            && (style.replace(" ", "") + ";").contains("white-space:pre;"));
  }

  /** Line ends in the source count only in styled code. Elsewhere a browser collapses them. */
  private static boolean hasLines(PageNode node, boolean styled) {
    return node.is("br")
        || node.hasClass("line")
        || (styled && node.isText() && node.data().strip().contains("\n"))
        || node.children().stream().anyMatch(child -> hasLines(child, styled));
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

  private static boolean isThemed(PageNode node) {
    return node.role() != NodeRole.TAB_PANEL
        && (node.attribute("class") + node.attribute("data-theme")).contains("dark");
  }
}
