package dev.blz.activities.convert.html.meaning;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.regex.Pattern;

/** Marks raised and lowered text where losing its position would change a value. */
public final class Exponents {
  private static final Pattern SIMPLE = Pattern.compile("[-−–+]?[\\d.]++|\\p{L}");
  private static final Pattern EXPRESSION =
      Pattern.compile("(?=.*[-−–+*/×\\d\\p{InGreek}])(?:[-−–+*/×()\\d. ]|\\p{L}++){2,30}");
  private static final Pattern ORDINAL_OR_NOTE =
      Pattern.compile("\\(\\w+\\)|[*+]+|.*\\p{L}{2,} .*");

  private Exponents() {}

  /** Writes {@code 2^31}, {@code 2^(n-1)} and {@code x_i}, but leaves "1st" and footnote links. */
  public static void mark(PageNode node) {
    boolean raised = node.is("sup");
    if (!(raised || node.is("sub"))
        || node.linkCount() > 0
        || node.chars() == 0
        || node.isWithin("a")) {
      return;
    }
    String text = node.text();
    // A lowered number after a letter, as in H2O or log2, is searched for without a mark.
    if (!raised && text.matches("\\d+") && !followsDigit(node)) {
      return;
    }
    String mark = raised ? "^" : "_";
    if (SIMPLE.matcher(text).matches()) {
      node.setText(mark + text);
    } else if (EXPRESSION.matcher(text).matches() && !ORDINAL_OR_NOTE.matcher(text).matches()) {
      node.setText(mark + "(" + text + ")");
    }
  }

  private static boolean followsDigit(PageNode node) {
    List<PageNode> siblings = requireNonNull(node.parent()).children();
    int index = siblings.size() <= 200 ? siblings.indexOf(node) : 0;
    String before = index > 0 ? siblings.get(index - 1).text() : "";
    return !before.isEmpty() && Character.isDigit(before.charAt(before.length() - 1));
  }
}
