package dev.blz.activities.convert.llms;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ATX heading of Markdown, with its text as plain as one line allows. */
record Heading(int level, String text) {
  private static final int LONGEST = 1000;
  private static final Pattern MARK =
      Pattern.compile(" {0,3}(#{1,6})[\\h]++(\\S.*)", Pattern.DOTALL);
  private static final Pattern DECORATION = Pattern.compile("\\h++#++$|\\h*+\\{#[^{}]*+}$");

  static Optional<Heading> of(String line) {
    if (line.length() > LONGEST || !(line.startsWith("#") || line.startsWith(" "))) {
      return Optional.empty();
    }
    Matcher mark = MARK.matcher(line);
    return mark.matches()
        ? Optional.of(
            new Heading(
                mark.group(1).length(),
                DECORATION.matcher(Inline.tidy(mark.group(2))).replaceFirst("")))
        : Optional.empty();
  }
}
