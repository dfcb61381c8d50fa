package dev.blz.activities.convert.llms;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.HeadingId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Cleans the lines, headings and titles of an llms file. */
final class LineText {
  private static final int MAX_HEADING_CHARS = 1000;
  private static final Pattern SPACE = Pattern.compile("[\\h\\v\\p{Cc}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF]|\\e\\[[\\d;]*+m");
  private static final Pattern SPACE_AFTER_MARKS = Pattern.compile("#\\h++");

  private LineText() {}

  /** Returns one line with single spaces and no control characters. */
  static String normalize(String text) {
    return SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ").strip();
  }

  /** Parses a heading, whose marks a no-break space may follow. Drops closing marks or an id. */
  static Optional<AtxHeading> heading(String line) {
    if (line.length() > MAX_HEADING_CHARS || line.lastIndexOf('#', 3) < 0) {
      return Optional.empty();
    }
    return AtxHeading.parse(SPACE_AFTER_MARKS.matcher(line).replaceFirst("# "))
        .map(heading -> new AtxHeading(heading.level(), bareText(normalize(heading.text()))));
  }

  private static String bareText(String text) {
    return HeadingId.strip(AtxHeading.stripClosingMarks(text));
  }

  /** Removes link targets, escapes, and marks around the whole title. Other markup stays. */
  static String plainTitle(String title) {
    StringBuilder words = new StringBuilder();
    int copied = 0;
    for (LinkSpan link : LinkSpan.findLinks(title, Map.of())) {
      words.append(title, copied, link.start()).append(link.text());
      copied = link.end();
    }
    String bare = words.append(title, copied, title.length()).toString().strip();
    for (String mark : List.of("**", "`")) {
      int inner = bare.length() - mark.length();
      if (bare.startsWith(mark) && inner > 0 && bare.indexOf(mark, mark.length()) == inner) {
        bare = bare.substring(mark.length(), inner);
      }
    }
    return LinkSpan.unescape(bare);
  }
}
