package dev.blz.activities.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import dev.blz.activities.html.tree.Spaces;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells code from what highlighters put round it. */
final class Listings {
  private static final Pattern COPY = Pattern.compile("(?i)copy( code)?|copied!?");

  private Listings() {}

  /** Line numbers. A wrapper that is merely named after them holds more than digits. */
  static boolean isGutter(Box box) {
    if (!box.suggests(Hint.GUTTER)) {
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
  private static boolean countsLines(Box cell) {
    Box row = requireNonNull(cell.parent());
    String[] numbers = cell.text().split(" ", -1);
    return row.chars() == requireNonNull(row.parent()).chars()
        && IntStream.range(0, numbers.length)
            .allMatch(i -> numbers[i].equals(String.valueOf(i + 1)));
  }

  /** A copy button that is no {@code <button>}. */
  static boolean isCopyControl(Box box) {
    return box.suggests(Hint.COPY)
        && !box.hasCode()
        && !box.is("code")
        && box.chars() <= 12
        && COPY.matcher(box.text()).matches();
  }

  private static boolean standsBesideCode(Box box) {
    Box parent = requireNonNull(box.parent());
    List<Box> pair = parent.children().size() <= 5 ? parent.elements() : List.of();
    return pair.size() == 2
        && pair.get(0).equals(box)
        && pair.get(1).hasCode()
        && box.text().startsWith("1");
  }

  /** Something inside a listing that is not its code. */
  static boolean isDecoration(Box box) {
    if (box.is("button") || box.is("svg") || box.is("style") || box.is("script")) {
      return true;
    }
    if (box.chars() == 0) {
      return false;
    }
    boolean whole = box.chars() == requireNonNull(box.parent()).chars();
    if (box.suggests(Hint.GUTTER)) {
      return isNumbers(box)
          && !box.is("code")
          && !box.hasClass("code-line")
          && !box.hasClass("line");
    }
    return (!whole
            && (isCopyControl(box)
                || box.suggests(Hint.SCREEN_READER)
                || box.attribute("role").equals("tooltip")))
        || (box.suggests(Hint.WIDGET) && box.text().toLowerCase(Locale.ROOT).startsWith("copy"))
        || (isUnselectable(box) && isNumbers(box));
  }

  private static boolean isUnselectable(Box box) {
    return box.hasClass("select-none")
        || box.attribute("aria-hidden").equals("true")
        || box.attribute("style").contains("user-select");
  }

  private static boolean isNumbers(Box box) {
    if (box.isText()) {
      return box.data().chars().allMatch(c -> Character.isDigit(c) || Spaces.isSpace((char) c));
    }
    return box.children().stream().allMatch(Listings::isNumbers);
  }

  /** A listing that a style sheet, not {@code <pre>}, keeps in shape. */
  static boolean isCodeWithoutPre(Box box) {
    if (box.hasCode() || box.hasHeading()) {
      return false;
    }
    if (box.is("code")) {
      Box parent = requireNonNull(box.parent());
      return parent.chars() == box.chars()
          && !parent.is("a")
          && !Search.within(parent, up -> up.role() == Role.GRID)
          && (box.hasBlocks() || (parent.is("div") && hasLines(box, !box.classes().isEmpty())));
    }
    String style = box.attribute("style");
    return box.is("textarea")
        || (box.is("div")
            && style.contains("pre")
            && (style.replace(" ", "") + ";").contains("white-space:pre;"));
  }

  /** Line ends in the source count only in styled code; elsewhere a browser folds them. */
  private static boolean hasLines(Box box, boolean styled) {
    return box.is("br")
        || box.hasClass("line")
        || (styled && box.isText() && box.data().strip().contains("\n"))
        || box.children().stream().anyMatch(child -> hasLines(child, styled));
  }

  /** Some sites send each listing twice, for the light theme and for the dark. */
  static void dropTwins(Box parent) {
    if (!parent.hasCode()) {
      return;
    }
    Box previous = null;
    for (Box box : parent.elements()) {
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

  private static boolean isThemed(Box box) {
    return box.role() != Role.TAB_PANEL
        && (box.attribute("class") + box.attribute("data-theme")).contains("dark");
  }
}
