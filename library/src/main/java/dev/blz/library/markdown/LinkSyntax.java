package dev.blz.library.markdown;

import java.util.ArrayDeque;
import java.util.Deque;

/** Scans the parts of a link, {@code [text](destination "title")}. */
public final class LinkSyntax {
  private LinkSyntax() {}

  /**
   * Returns, at the index of each opening bracket or parenthesis, the index of its closing one, and
   * 0 elsewhere. One that follows a backslash does not count. Takes linear time.
   */
  public static int[] matchBrackets(String line) {
    int[] closers = new int[line.length()];
    Deque<Integer> brackets = new ArrayDeque<>();
    Deque<Integer> parentheses = new ArrayDeque<>();
    char[] characters = line.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      boolean opens = c == '[' || c == '(';
      if ((opens || c == ']' || c == ')') && !line.startsWith("\\", i - 1)) {
        Deque<Integer> open = c == '[' || c == ']' ? brackets : parentheses;
        if (opens) {
          open.push(i);
        } else if (!open.isEmpty()) {
          closers[open.pop()] = i;
        }
      }
    }
    return closers;
  }

  /**
   * Returns the destination from the text between a link's parentheses.
   *
   * @param titleStart where a destination that is not in angle brackets ends; -1 if there is no
   *     title
   */
  public static String destination(String inside, int titleStart) {
    if (inside.startsWith("<") && inside.contains(">")) {
      return inside.substring(1, inside.indexOf('>'));
    }
    return titleStart < 0 ? inside : inside.substring(0, titleStart);
  }
}
