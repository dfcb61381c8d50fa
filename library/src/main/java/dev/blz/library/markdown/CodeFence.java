package dev.blz.library.markdown;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The run of backticks or tildes that opens a code block.
 *
 * @param column where the marks start, after any indentation, quote marks and list marker
 */
public record CodeFence(String marks, int column, boolean quoted) {
  private static final Pattern OPENING =
      Pattern.compile(
          "([ \\t>]*+(?:(?:[-*+:]|\\d{1,9}[.)]) ++)?)(?:(`{3,}+)[^`]*+|(~{3,}+).*+)",
          Pattern.DOTALL);

  public static @Nullable CodeFence openedBy(String line) {
    if (!line.contains("```") && !line.contains("~~~")) {
      return null;
    }
    Matcher opening = OPENING.matcher(line);
    if (!opening.matches()) {
      return null;
    }
    String marks = requireNonNullElse(opening.group(2), opening.group(3));
    return new CodeFence(marks, opening.end(1), opening.group(1).contains(">"));
  }

  /** Returns the lines of a code block whose fence is longer than any backtick run in the code. */
  public static List<String> enclose(String language, List<String> code) {
    int longestRun = code.stream().mapToInt(CodeFence::longestBacktickRun).max().orElse(0);
    String marks = "`".repeat(Math.max(3, longestRun + 1));
    List<String> block = new ArrayList<>(code);
    block.add(0, marks + language);
    block.add(marks);
    return block;
  }

  public static int longestBacktickRun(String text) {
    int longest = 0;
    int end = 0;
    for (int start = text.indexOf('`'); start >= 0; start = text.indexOf('`', end)) {
      end = endOfRun(text, start, '`');
      longest = Math.max(longest, end - start);
    }
    return longest;
  }

  public boolean isClosedBy(String line) {
    int start = 0;
    while (start < line.length() && isIndentation(line.charAt(start))) {
      start++;
    }
    return start <= column + 3
        && line.startsWith(marks, start)
        && line.substring(endOfRun(line, start, marks.charAt(0))).isBlank();
  }

  /** Whether the fence is outside every list and quote, so that only a closing fence ends it. */
  boolean isTopLevel() {
    return column < 4 && !quoted;
  }

  String closingLine() {
    return " ".repeat(column) + marks;
  }

  static int endOfRun(String text, int start, char mark) {
    int end = start;
    while (end < text.length() && text.charAt(end) == mark) {
      end++;
    }
    return end;
  }

  private boolean isIndentation(char c) {
    return c == ' ' || c == '\t' || (quoted && c == '>');
  }
}
