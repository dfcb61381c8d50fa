package dev.blz.activities.convert.html.meaning;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Separates words that only a style sheet keeps apart, such as a name, its type and a badge. */
public final class WordGaps {
  public static final String HTTP_METHODS = "GET|POST|PUT|PATCH|DEL(?:ETE)?|HEAD|OPTIONS";

  private static final Pattern HTTP_METHOD = Pattern.compile("(?i)" + HTTP_METHODS);
  private static final Pattern RAISED_LABEL = Pattern.compile("\\p{Lu}\\p{L}+");
  private static final Set<String> PHRASE_TAGS =
      Set.of("sup", "sub", "b", "i", "em", "u", "mark", "font", "ins", "del", "wbr");

  /** From here on, scripts such as Chinese and Japanese have no spaces between words. */
  private static final char FIRST_CJK = 0x2E80;

  private WordGaps() {}

  public static void separateChildren(PageNode parent) {
    if (parent.children().size() < 2 || parent.isInlineCode()) {
      return;
    }
    // Word processors split sentences into spans at any letter, so a paragraph is no row of items.
    boolean isRow = !parent.is("p") && parent.role() != NodeRole.SIGNATURE && !parent.hasOwnText();
    parent.separateChildren(
        (left, right) -> areApart(left, right, isRow) && !parent.isWithin(PageNode::isInlineCode));
  }

  private static boolean isHttpMethod(PageNode node) {
    return node.chars() <= "OPTIONS".length() && HTTP_METHOD.matcher(node.text()).matches();
  }

  private static boolean areApart(PageNode left, PageNode right, boolean inRow) {
    if (left.chars() == 0 || right.chars() == 0 || left.isBlock() || right.isBlock()) {
      return false;
    }
    if (isRaisedLabel(right) && Character.isLetter(edge(left, false))) {
      return isWordCharacter(edge(left, false)) && isWordCharacter(edge(right, true));
    }
    if (!isBadge(left)
        && !isBadge(right)
        && !isNoteAfterName(left, right)
        && !(inRow && isItem(left) && isItem(right))) {
      return false;
    }
    char last = edge(left, false);
    char first = edge(right, true);
    boolean endsWord = isWordCharacter(last) || "?)]*".indexOf(last) >= 0;
    return endsWord && (isWordCharacter(first) || (first == '/' && isHttpMethod(left)));
  }

  private static boolean isBadge(PageNode node) {
    return node.hasHint(ClassHint.BADGE) || node.hasHint(ClassHint.TAG) || isLetterIcon(node);
  }

  /** Detects the letter that shows a member's kind, such as C for a class. */
  private static boolean isLetterIcon(PageNode node) {
    return node.chars() == 1 && node.attribute("class").contains("icon");
  }

  /** Detects a mark such as "Beta" or "TM". The raised end of a word is in lower case. */
  private static boolean isRaisedLabel(PageNode node) {
    return node.is("sup") && RAISED_LABEL.matcher(node.text()).matches();
  }

  /** Detects a version or status at the end of a heading or term. */
  private static boolean isNoteAfterName(PageNode name, PageNode note) {
    PageNode title = requireNonNull(note.parent());
    return (title.isHeading() || title.is("dt") || title.is("summary"))
        && title.role() != NodeRole.SIGNATURE
        && name.chars() > 2
        && note.chars() > 2
        && (note.is("small") || note.is("sup") || (note.is("span") && !note.classes().isEmpty()));
  }

  private static boolean isItem(PageNode node) {
    return !node.isText()
        && node.chars() > 1
        && (!PHRASE_TAGS.contains(node.tag()) || !node.classes().isEmpty());
  }

  private static boolean isWordCharacter(char c) {
    return c < FIRST_CJK && Character.isLetterOrDigit(c);
  }

  /** The first or last character of a node that has text, which may be a space. */
  private static char edge(PageNode node, boolean first) {
    if (node.isText()) {
      return node.data().charAt(first ? 0 : node.data().length() - 1);
    }
    List<PageNode> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      PageNode child = children.get(first ? i : children.size() - 1 - i);
      if (child.isText() ? !child.data().isEmpty() : child.chars() > 0 && !child.isDropped()) {
        return edge(child, first);
      }
    }
    return ' ';
  }
}
