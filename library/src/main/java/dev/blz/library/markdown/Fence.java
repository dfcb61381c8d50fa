package dev.blz.library.markdown;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The line that opens a code block.
 *
 * @param column where its marks start, after any indentation, quote marks and list marker
 */
record Fence(char mark, int length, int column, boolean quoted) {
  private static final Pattern OPENING =
      Pattern.compile(
          "([ \\t>]*+(?:(?:[-*+:]|\\d{1,9}[.)]) ++)?)(?:(`{3,}+)[^`]*+|(~{3,}+).*+)",
          Pattern.DOTALL);

  static @Nullable Fence openedBy(String line) {
    if (!line.contains("```") && !line.contains("~~~")) {
      return null;
    }
    Matcher opening = OPENING.matcher(line);
    if (!opening.matches()) {
      return null;
    }
    String marks = requireNonNullElse(opening.group(2), opening.group(3));
    return new Fence(
        marks.charAt(0), marks.length(), opening.end(1), opening.group(1).contains(">"));
  }

  boolean isClosedBy(String line) {
    int start = 0;
    while (start < line.length() && isMargin(line.charAt(start))) {
      start++;
    }
    int end = start;
    while (end < line.length() && line.charAt(end) == mark) {
      end++;
    }
    return end - start >= length && start <= column + 3 && line.substring(end).isBlank();
  }

  /** Whether it stands outside every list and quote, and so runs on until it is closed. */
  boolean isTopLevel() {
    return column < 4 && !quoted;
  }

  String closingLine() {
    return " ".repeat(column) + String.valueOf(mark).repeat(length);
  }

  private boolean isMargin(char c) {
    return c == ' ' || c == '\t' || (quoted && c == '>');
  }
}
