package dev.blz.activities.convert.formats.office;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a style or a font says about a paragraph, in any word processor. */
final class ParagraphStyles {
  private static final Pattern HEADING = Pattern.compile("(?i)heading ?([1-9])");
  private static final Pattern CODE =
      Pattern.compile("(?i).*(?:\\bcode|source ?code|preformatted|verbatim|listing|source text).*");

  private ParagraphStyles() {}

  /** Returns 0 for the title, 1 for a chapter, and so on; nothing for body text. */
  static Optional<Integer> outlineLevel(String styleName) {
    Matcher heading = HEADING.matcher(styleName);
    return heading.matches()
        ? Optional.of(Integer.valueOf(heading.group(1)))
        : Optional.of(0).filter(title -> styleName.equalsIgnoreCase("title"));
  }

  static boolean isCode(String styleName) {
    return CODE.matcher(styleName).matches();
  }
}
