package dev.blz.activities.convert.formats.office;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a style or a font says about a paragraph, in any word processor. */
final class ParagraphStyles {
  private static final Pattern HEADING = Pattern.compile("(?i)heading ?([1-9])");
  private static final Pattern LIST = Pattern.compile("(?i)list ?(?:bullet|number)? ?([1-9])");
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

  /** Word's "List Bullet 2" is a list of its own that is only indented further. Counts from 0. */
  static int listDepth(String styleName) {
    Matcher list = LIST.matcher(styleName);
    return list.matches() ? Integer.parseInt(list.group(1)) - 1 : 0;
  }

  static boolean isCode(String styleName) {
    return CODE.matcher(styleName).matches();
  }
}
