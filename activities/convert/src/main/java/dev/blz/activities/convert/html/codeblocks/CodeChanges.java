package dev.blz.activities.convert.html.codeblocks;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.BitSet;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/**
 * The parts of a code block that a page marks as added or removed, by color alone. Code with a
 * removal is written as a diff, so that the old text cannot pass for current code.
 */
final class CodeChanges {
  private static final Set<String> REMOVAL =
      Set.of("del", "remove", "removed", "delete", "deleted", "deletion", "minus");
  private static final Set<String> ADDITION =
      Set.of("ins", "add", "added", "insert", "inserted", "addition", "plus");

  private final BitSet removed = new BitSet();
  private final BitSet added = new BitSet();

  /** Records that an element's text is at these offsets of the code. */
  void record(PageNode element, int start, int end) {
    if (element.is("del")
        || element.is("s")
        || element.is("strike")
        || isMarked(element, REMOVAL)) {
      removed.set(start, end);
    } else if (element.is("ins") || isMarked(element, ADDITION)) {
      added.set(start, end);
    }
  }

  /** A highlighter's tokens, such as {@code token deleted}, color a diff that has its own signs. */
  private static boolean isMarked(PageNode element, Set<String> words) {
    if (words.contains(element.attribute("data-diff"))
        || words.contains(element.attribute("data-diff-type"))) {
      return true;
    }
    String classes = element.attribute("class");
    return (classes.contains("line") || classes.contains("diff") || words.contains(classes))
        && !element.hasClass("token")
        && !Collections.disjoint(ClassHint.wordsOf(classes), words);
  }

  /**
   * Returns the code as a diff, or empty if nothing is removed or it has a diff's signs already.
   */
  Optional<String> asDiff(String code, String language) {
    if (removed.isEmpty()) {
      return Optional.empty();
    }
    StringBuilder diff = new StringBuilder();
    boolean signed = language.startsWith("diff") || !added.isEmpty();
    int start = 0;
    for (String line : code.split("\n", -1)) {
      String before = without(added, line, start);
      String after = without(removed, line, start);
      start += line.length() + 1;
      if (before.equals(after)) {
        diff.append(line.isEmpty() ? "" : "  " + line).append('\n');
        continue;
      }
      if (!before.isBlank()) {
        diff.append("- ").append(before).append('\n');
        signed &= line.stripLeading().startsWith("-");
      }
      if (!after.isBlank()) {
        diff.append("+ ").append(after).append('\n');
        signed &= line.stripLeading().startsWith("+");
      }
    }
    return signed ? Optional.empty() : Optional.of(diff.toString());
  }

  private static String without(BitSet marked, String line, int start) {
    StringBuilder rest = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      if (!marked.get(start + i)) {
        rest.append(line.charAt(i));
      }
    }
    return rest.toString();
  }
}
