package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells code from what highlighters put round it. */
final class CodeBlockCleaner {
  private static final Pattern COPY = Pattern.compile("(?i)copy( code)?|copied!?");

  private CodeBlockCleaner() {}

  /** Line numbers. A wrapper that is merely named after them holds more than digits. */
  static boolean isGutter(PageNode box) {
    if (!box.suggests(ClassHint.GUTTER)) {
      return box.is("td")
          && box.hasCode()
          && isNumbers(box)
          && standsBesideCode(box)
          && countsLines(box);
    }
    return box.chars() > 0
        && isNumbers(box)
        && (!box.hasCode() || box.is("td") || standsBesideCode(box));
  }

  /** Whether it counts from one, and its row is no row of data among others. */
  private static boolean countsLines(PageNode cell) {
    PageNode row = requireNonNull(cell.parent());
    String[] numbers = cell.text().split(" ", -1);
    return row.chars() == requireNonNull(row.parent()).chars()
        && IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i].equals(String.valueOf(i + 1)));
  }

  /** A copy button that is no {@code <button>}. */
  static boolean isCopyControl(PageNode box) {
    return box.suggests(ClassHint.COPY)
        && !box.hasCode()
        && !box.is("code")
        && box.chars() <= 12
        && COPY.matcher(box.text()).matches();
  }

  private static boolean standsBesideCode(PageNode box) {
    PageNode parent = requireNonNull(box.parent());
    List<PageNode> pair = parent.children().size() <= 5 ? parent.elements() : List.of();
    return pair.size() == 2
        && pair.get(0).equals(box)
        && pair.get(1).hasCode()
        && box.text().startsWith("1");
  }

  /** Something inside a listing that is not its code. */
  static boolean isDecoration(PageNode box) {
    if (box.is("button") || box.is("svg") || box.is("style") || box.is("script")) {
      return true;
    }
    if (box.chars() == 0) {
      return false;
    }
    boolean whole = box.chars() == requireNonNull(box.parent()).chars();
    if (box.suggests(ClassHint.GUTTER)) {
      return isNumbers(box)
          && !box.is("code")
          && !box.hasClass("code-line")
          && !box.hasClass("line");
    }
    return (!whole
            && (isCopyControl(box)
                || box.suggests(ClassHint.SCREEN_READER)
                || box.attribute("role").equals("tooltip")))
        || (box.suggests(ClassHint.WIDGET)
            && box.text().toLowerCase(Locale.ROOT).startsWith("copy"))
        || (isUnselectable(box) && isNumbers(box));
  }

  private static boolean isUnselectable(PageNode box) {
    return box.hasClass("select-none")
        || box.attribute("aria-hidden").equals("true")
        || box.attribute("style").contains("user-select");
  }

  private static boolean isNumbers(PageNode box) {
    if (box.isText()) {
      return box.data()
          .chars()
          .allMatch(c -> Character.isDigit(c) || HtmlWhitespace.isSpace((char) c));
    }
    return box.children().stream().allMatch(CodeBlockCleaner::isNumbers);
  }

  /** A listing that a style sheet, not {@code <pre>}, keeps in shape. */
  static boolean isCodeWithoutPre(PageNode box) {
    if (box.hasCode() || box.hasHeading()) {
      return false;
    }
    if (box.is("code")) {
      PageNode parent = requireNonNull(box.parent());
      return parent.chars() == box.chars()
          && !parent.is("a")
          && !NodeSearch.within(parent, up -> up.role() == NodeRole.GRID)
          && (box.hasBlocks() || (parent.is("div") && hasLines(box, !box.classes().isEmpty())));
    }
    String style = box.attribute("style");
    return box.is("textarea")
        || (box.is("div")
            && style.contains("pre")
            && (style.replace(" ", "") + ";").contains("white-space:pre;"));
  }

  /** Line ends in the source count only in styled code; elsewhere a browser folds them. */
  private static boolean hasLines(PageNode box, boolean styled) {
    return box.is("br")
        || box.hasClass("line")
        || (styled && box.isText() && box.data().strip().contains("\n"))
        || box.children().stream().anyMatch(child -> hasLines(child, styled));
  }

  /** Some sites send each listing twice, for the light theme and for the dark. */
  static void dropTwins(PageNode parent) {
    if (!parent.hasCode()) {
      return;
    }
    PageNode previous = null;
    for (PageNode box : parent.elements()) {
      if (previous != null
          && box.hasCode()
          && box.chars() == previous.chars()
          && (isThemed(box) || isThemed(previous))
          && box.text().equals(previous.text())) {
        box.drop();
      } else {
        previous = box;
      }
    }
  }

  private static boolean isThemed(PageNode box) {
    return box.role() != NodeRole.TAB_PANEL
        && (box.attribute("class") + box.attribute("data-theme")).contains("dark");
  }
}
