package dev.blz.library.markdown;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The fragments that GitHub and most site generators give the headings of one page. */
public final class Slugs {
  private final Map<String, Integer> seen = new HashMap<>();

  /** Letters and digits in lower case, by which two spellings of a title are the same. */
  public static String essence(String text) {
    StringBuilder essence = new StringBuilder();
    text.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(essence::appendCodePoint);
    return essence.isEmpty() ? text.strip() : essence.toString();
  }

  public String next(String heading) {
    StringBuilder slug = new StringBuilder();
    heading
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .map(c -> c == ' ' ? '-' : c)
        .filter(c -> Character.isLetterOrDigit(c) || isMark(c) || c == '-' || c == '_')
        .forEach(slug::appendCodePoint);
    int earlier = seen.merge(slug.toString(), 1, Integer::sum) - 1;
    return earlier == 0 ? slug.toString() : slug + "-" + earlier;
  }

  /** Such as the vowel signs of Hindi, without which its words are other words. */
  private static boolean isMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}
