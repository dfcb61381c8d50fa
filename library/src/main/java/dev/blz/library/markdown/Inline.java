package dev.blz.library.markdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of Markdown as a reader sees it: its text, and the links in it. */
public record Inline(String text, List<Link> links) {
  /** Bounds each look ahead, so that a line of unmatched marks takes linear time. */
  private static final int LONGEST_SPAN = 2000;

  private static final Map<String, String> ENTITIES =
      Map.of(
          "&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", "\"", "&nbsp;", " ", "&#124;", "|",
          "<br>", " ", "<br/>", " ", "<br />", " ");

  /** A link's text without markup, and its destination as written. */
  public record Link(String text, String destination) {}

  public static Inline of(String markdown) {
    return new Scanner(markdown).scan();
  }

  private static final class Scanner {
    private final String line;
    private final StringBuilder text = new StringBuilder();
    private final List<Link> links = new ArrayList<>();
    private final Deque<Integer> openBrackets = new ArrayDeque<>();
    private int @Nullable [] closers;
    private int at;

    Scanner(String line) {
      this.line = line;
    }

    Inline scan() {
      while (at < line.length()) {
        switch (line.charAt(at)) {
          case '\\' -> escape();
          case '`' -> codeSpan();
          case '*' -> emphasis();
          case '&', '<' -> entity();
          case '[' -> {
            openBrackets.push(text.length());
            copy(1);
          }
          case ']' -> closeBracket();
          default -> text.append(line.charAt(at++));
        }
      }
      return new Inline(text.toString().strip(), links);
    }

    private void copy(int count) {
      text.append(line, at, at + count);
      at += count;
    }

    private void escape() {
      char next = at + 1 < line.length() ? line.charAt(at + 1) : ' ';
      if (next > ' ' && next < 127 && !Character.isLetterOrDigit(next)) {
        at++;
      }
      copy(1);
    }

    private int runLength(int start) {
      return CodeFence.endOfRun(line, start, line.charAt(start)) - start;
    }

    private void codeSpan() {
      int marks = runLength(at);
      int limit = Math.min(line.length(), at + LONGEST_SPAN);
      int end = at + marks;
      while (end < limit) {
        int run = line.charAt(end) == '`' ? runLength(end) : 0;
        if (run == marks) {
          text.append(line, at + marks, end);
          at = end + marks;
          return;
        }
        end += Math.max(run, 1);
      }
      copy(marks);
    }

    private void emphasis() {
      int marks = runLength(at);
      boolean spaceBefore = at > 0 && line.charAt(at - 1) == ' ';
      if (spaceBefore && (at + marks == line.length() || line.charAt(at + marks) == ' ')) {
        copy(marks);
      } else {
        at += marks;
      }
    }

    private void entity() {
      for (Map.Entry<String, String> entity : ENTITIES.entrySet()) {
        if (line.startsWith(entity.getKey(), at)) {
          text.append(entity.getValue());
          at += entity.getKey().length();
          return;
        }
      }
      copy(1);
    }

    private void closeBracket() {
      Integer start = openBrackets.poll();
      int end = start != null && line.startsWith("](", at) ? closingParenthesis() : -1;
      if (start == null || end < 0) {
        copy(1);
        return;
      }
      if (start > 0 && text.charAt(start - 1) == '!') {
        text.delete(start - 1, start + 1);
      } else {
        text.deleteCharAt(start);
        String inside = line.substring(at + 2, end).strip();
        links.add(
            new Link(text.substring(start), LinkSyntax.destination(inside, inside.indexOf(' '))));
      }
      at = end + 1;
    }

    private int closingParenthesis() {
      if (closers == null) {
        closers = LinkSyntax.matchBrackets(line);
      }
      int end = closers[at + 1];
      return end > 0 && end < at + LONGEST_SPAN ? end : -1;
    }
  }
}
