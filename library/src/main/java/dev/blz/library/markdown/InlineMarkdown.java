package dev.blz.library.markdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plain text of one line of Markdown, and the links in it. */
public record InlineMarkdown(String text, List<Link> links) {
  /** A longer code span or link destination is plain text. This keeps the scan linear. */
  private static final int MAX_SPAN_CHARS = 2000;

  private static final Map<String, String> ENTITIES =
      Map.of(
          "&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", "\"", "&nbsp;", " ", "&#124;", "|",
          "<br>", " ", "<br/>", " ", "<br />", " ");

  /** A link's text without markup, and its destination as written. */
  public record Link(String text, String destination) {}

  public static InlineMarkdown of(String markdown) {
    return new Scanner(markdown).scan();
  }

  /** Returns the offset after the code span that opens at {@code start}, or -1 if none does. */
  static int codeSpanEnd(String line, int start) {
    int end = CodeFence.endOfRun(line, start, '`');
    int marks = end - start;
    int limit = Math.min(line.length(), start + MAX_SPAN_CHARS);
    while (end < limit) {
      int run = CodeFence.endOfRun(line, end, '`') - end;
      if (run == marks) {
        return end + marks;
      }
      end += Math.max(run, 1);
    }
    return -1;
  }

  private static final class Scanner {
    private final String line;
    private final StringBuilder text = new StringBuilder();
    private final List<Link> links = new ArrayList<>();
    private final Deque<Integer> openBrackets = new ArrayDeque<>();
    private int @Nullable [] closers;
    private int position;

    Scanner(String line) {
      this.line = line;
    }

    InlineMarkdown scan() {
      while (position < line.length()) {
        switch (line.charAt(position)) {
          case '\\' -> escape();
          case '`' -> codeSpan();
          case '*' -> emphasis();
          case '&', '<' -> entity();
          case '[' -> {
            openBrackets.push(text.length());
            copy(1);
          }
          case ']' -> closeBracket();
          default -> text.append(line.charAt(position++));
        }
      }
      return new InlineMarkdown(text.toString().strip(), links);
    }

    private void copy(int count) {
      text.append(line, position, position + count);
      position += count;
    }

    private void escape() {
      char next = position + 1 < line.length() ? line.charAt(position + 1) : ' ';
      if (next > ' ' && next < 127 && !Character.isLetterOrDigit(next)) {
        position++;
      }
      copy(1);
    }

    private int runLength(int start) {
      return CodeFence.endOfRun(line, start, line.charAt(start)) - start;
    }

    private void codeSpan() {
      int marks = runLength(position);
      int end = codeSpanEnd(line, position);
      if (end < 0) {
        copy(marks);
      } else {
        text.append(line, position + marks, end - marks);
        position = end;
      }
    }

    private void emphasis() {
      int marks = runLength(position);
      boolean spaceBefore = position > 0 && line.charAt(position - 1) == ' ';
      if (spaceBefore
          && (position + marks == line.length() || line.charAt(position + marks) == ' ')) {
        copy(marks);
      } else {
        position += marks;
      }
    }

    private void entity() {
      for (Map.Entry<String, String> entity : ENTITIES.entrySet()) {
        if (line.startsWith(entity.getKey(), position)) {
          text.append(entity.getValue());
          position += entity.getKey().length();
          return;
        }
      }
      copy(1);
    }

    private void closeBracket() {
      Integer start = openBrackets.poll();
      int end = start != null && line.startsWith("](", position) ? closingParenthesis() : -1;
      if (start == null || end < 0) {
        copy(1);
        return;
      }
      if (start > 0 && text.charAt(start - 1) == '!') {
        text.delete(start - 1, start + 1);
      } else {
        text.deleteCharAt(start);
        String inside = line.substring(position + 2, end).strip();
        links.add(
            new Link(text.substring(start), LinkSyntax.destination(inside, inside.indexOf(' '))));
      }
      position = end + 1;
    }

    private int closingParenthesis() {
      if (closers == null) {
        closers = LinkSyntax.matchBrackets(line);
      }
      int end = closers[position + 1];
      return end > 0 && end < position + MAX_SPAN_CHARS ? end : -1;
    }
  }
}
