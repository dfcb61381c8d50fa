package dev.blz.library.markdown;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Gives the headings of one page the URL fragments that GitHub and most generators would. */
public final class Slugs {
  private final Map<String, Integer> seen = new HashMap<>();

  /** Returns the letters and digits in lower case, so that spellings of a title compare equal. */
  public static String titleKey(String text) {
    StringBuilder key = new StringBuilder();
    text.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.isEmpty() ? text.strip() : key.toString();
  }

  public String next(String heading) {
    StringBuilder slug = new StringBuilder();
    heading
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .map(c -> c == ' ' ? '-' : c)
        .filter(c -> Character.isLetterOrDigit(c) || isCombiningMark(c) || c == '-' || c == '_')
        .forEach(slug::appendCodePoint);
    int earlier = seen.merge(slug.toString(), 1, Integer::sum) - 1;
    return earlier == 0 ? slug.toString() : slug + "-" + earlier;
  }

  /** Combining marks, such as the vowel signs of Hindi, are part of a word. */
  private static boolean isCombiningMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}
