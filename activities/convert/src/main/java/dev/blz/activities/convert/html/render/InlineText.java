package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Builds one line of prose. It rarely escapes: a word that Markdown would misread, such as {@code
 * __init__} or {@code List<T>}, becomes a code span, so that it stays as it was typed.
 */
final class InlineText {
  private static final Pattern ENTITY = Pattern.compile("&#?\\w+;");
  private static final String ASCII_PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

  private final StringBuilder out = new StringBuilder();
  private final StringBuilder word = new StringBuilder();
  private final StringBuilder code = new StringBuilder();
  private final List<Span> spans = new ArrayList<>();

  /** How many of the open spans have text, and so have had their opening mark written. */
  private int opened;

  private boolean spacePending;
  private boolean wordHasMarks;
  private boolean starMayOpen;
  private boolean underscoreMayOpen;

  /** Where the last closing mark ends, so that equal emphasis right after it can join it. */
  private int closedAt = -1;

  private String lastClosed = "";

  private record Span(String open, String close) {}

  void text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (HtmlWhitespace.isSpace(c)) {
        space();
      } else if (c >= 0x2E80 && !HtmlWhitespace.isInvisible(c)) {
        // CJK text has no spaces, so it must not join a word that may become a code span.
        endWord();
        writePending();
        endCode();
        out.append(c);
      } else if (!HtmlWhitespace.isInvisible(c)) {
        word.append(c);
        wordHasMarks |= isMark(c);
      }
    }
  }

  private static boolean isMark(char c) {
    return switch (c) {
      case '*', '_', '<', '`', '\\', '&', '[', ']', '~' -> true;
      default -> false;
    };
  }

  void space() {
    endWord();
    spacePending = true;
  }

  /** Code that directly follows code joins it, since two spans cannot touch. */
  void code(String text) {
    endWord();
    if (!text.isEmpty()) {
      writePending();
      code.append(text);
    }
  }

  /** Appends Markdown without escaping it. */
  void raw(String markdown) {
    endWord();
    if (!markdown.isEmpty()) {
      writePending();
      endCode();
      out.append(markdown);
    }
  }

  /** Opens emphasis or a link. Its marks touch the text, and are omitted if there is no text. */
  void open(String open, String close) {
    endWord();
    spans.add(new Span(open, close));
  }

  void close() {
    endWord();
    if (opened == spans.size()) {
      writeClose();
    }
    spans.remove(spans.size() - 1);
  }

  boolean isInside(String open) {
    for (Span span : spans) {
      if (span.open().equals(open)) {
        return true;
      }
    }
    return false;
  }

  /** Wraps a finished line in the open spans, as for a heading inside a link. */
  String wrapInOpenSpans(String markdown) {
    raw(markdown);
    return finishLine();
  }

  boolean isEmpty() {
    return out.isEmpty() && word.isEmpty() && code.isEmpty();
  }

  /** Returns and clears the line. Open emphasis continues on the next line, but a link does not. */
  String finishLine() {
    endWord();
    endCode();
    while (opened > 0) {
      writeClose();
      if (spans.get(opened).open().equals("[")) {
        spans.set(opened, new Span("", ""));
      }
    }
    String line = out.toString();
    out.setLength(0);
    spacePending = false;
    closedAt = -1;
    return line;
  }

  /** No mark of an earlier paragraph can pair with one in the next. */
  void newParagraph() {
    starMayOpen = false;
    underscoreMayOpen = false;
  }

  private void writeClose() {
    endCode();
    lastClosed = spans.get(--opened).close();
    out.append(lastClosed);
    closedAt = out.length();
  }

  /** Writes the pending space and opening marks. */
  private void writePending() {
    if (spacePending) {
      endCode();
      out.append(out.isEmpty() ? "" : " ");
      spacePending = false;
    }
    while (opened < spans.size()) {
      endCode();
      String mark = spans.get(opened++).open();
      if (closedAt == out.length() && mark.equals(lastClosed)) {
        out.setLength(out.length() - mark.length());
        closedAt = -1;
      } else if (mark.equals("[") && !out.isEmpty() && out.charAt(out.length() - 1) == '!') {
        out.insert(out.length() - 1, '\\').append(mark);
      } else {
        out.append(mark);
      }
    }
  }

  private void endWord() {
    if (word.isEmpty()) {
      return;
    }
    writePending();
    if (wordHasMarks && isMisread()) {
      int end = word.length();
      while (end > 1 && ".,:".indexOf(word.charAt(end - 1)) >= 0 && word.charAt(end - 2) != '\\') {
        end--;
      }
      code.append(word, 0, end);
      word.delete(0, end);
    }
    if (!word.isEmpty()) {
      endCode();
      out.append(word);
    }
    word.setLength(0);
    wordHasMarks = false;
  }

  private void endCode() {
    if (!code.isEmpty()) {
      String text = code.toString();
      String ticks = "`".repeat(CodeFence.longestBacktickRun(text) + 1);
      String pad = text.startsWith("`") || text.endsWith("`") ? " " : "";
      out.append(ticks).append(pad).append(text).append(pad).append(ticks);
      code.setLength(0);
    }
  }

  private boolean isMisread() {
    boolean star = starMayOpen;
    boolean underscore = underscoreMayOpen;
    int brackets = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      int end = i + 1;
      while ((c == '*' || c == '_') && end < word.length() && word.charAt(end) == c) {
        end++;
      }
      char before = i > 0 ? word.charAt(i - 1) : charBeforeWord();
      char after = end < word.length() ? word.charAt(end) : ' ';
      brackets += c == '[' ? 1 : c == ']' ? -1 : 0;
      boolean misread =
          switch (c) {
            case '`' -> true;
            case '<' -> Character.isLetter(after) || "/!?".indexOf(after) >= 0;
            case '\\' ->
                ASCII_PUNCTUATION.indexOf(after) >= 0 || (after == ' ' && !spans.isEmpty());
            case '&' -> ENTITY.matcher(word).region(i, word.length()).lookingAt();
            case ']' -> after == '(';
            case '~' -> after == '~';
            case '*' -> isInside("*") || isInside("**") || (star && flanks(before, after));
            case '_' -> underscore && before != ' ' && !Character.isLetterOrDigit(after);
            default -> false;
          };
      if (misread) {
        return true;
      }
      star |= c == '*' && (after != ' ' || before != ' ');
      underscore |= c == '_' && !Character.isLetterOrDigit(before);
      i = end - 1;
    }
    if (brackets != 0 && isInside("[")) {
      word.replace(0, word.length(), word.toString().replace("[", "\\[").replace("]", "\\]"));
    }
    starMayOpen = star;
    underscoreMayOpen = underscore;
    return false;
  }

  private char charBeforeWord() {
    return !code.isEmpty() ? '`' : out.isEmpty() ? ' ' : out.charAt(out.length() - 1);
  }

  /** Whether stars between these characters could close emphasis, by CommonMark 6.2. */
  private static boolean flanks(char before, char after) {
    return before != ' '
        && (Character.isLetterOrDigit(before) || !Character.isLetterOrDigit(after));
  }
}
