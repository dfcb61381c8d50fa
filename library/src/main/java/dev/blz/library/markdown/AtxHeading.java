package dev.blz.library.markdown;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A heading of the form {@code ## Text}. */
public record AtxHeading(int level, String text) {
  private static final int MAX_LEVEL = 6;
  private static final Pattern LINE = Pattern.compile(" {0,3}(#{1,6})[ \\t](.*+)", Pattern.DOTALL);

  /** Parses a heading that has text. Closing marks stay in the text. */
  public static Optional<AtxHeading> parse(String line) {
    Matcher heading = LINE.matcher(line);
    return heading.matches() && !heading.group(2).isBlank()
        ? Optional.of(new AtxHeading(heading.group(1).length(), heading.group(2).strip()))
        : Optional.empty();
  }

  /** Returns the text without the marks that may close it, as in {@code ## Text ##}. */
  public static String stripClosingMarks(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '#') {
      end--;
    }
    return end > 0 && text.charAt(end - 1) == ' ' ? text.substring(0, end).strip() : text;
  }

  /** Writes a heading. A level past six, which Markdown lacks, is written as six. */
  public static String line(int level, String text) {
    return "#".repeat(Math.min(level, MAX_LEVEL)) + " " + text;
  }
}
