package dev.blz.library.text;

import java.util.regex.Pattern;

/** Removes control characters, with which text from a site could send commands to a terminal. */
public final class ControlCharacters {
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Cc}\\u2028\\u2029]+");

  private ControlCharacters() {}

  /** Whether this is a control character other than a line feed or a tab. */
  public static boolean isUnsafe(char c) {
    return Character.isISOControl(c) && c != '\n' && c != '\t';
  }

  /** The text without {@linkplain #isUnsafe unsafe} characters. */
  public static String strip(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (!isUnsafe(text.charAt(i))) {
        safe.append(text.charAt(i));
      }
    }
    return safe.toString();
  }

  /**
   * The text with one space for each run of white space and control characters. Titles in an
   * assembled file pass through here, so a change to the result changes the library's format.
   */
  public static String oneLine(String text) {
    return SPACING.matcher(text).replaceAll(" ").strip();
  }
}
