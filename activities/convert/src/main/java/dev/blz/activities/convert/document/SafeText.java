package dev.blz.activities.convert.document;

import dev.blz.library.text.ControlCharacters;
import java.util.regex.Pattern;

/** Keeps text from a file from acting on a terminal. */
public final class SafeText {
  private static final Pattern TERMINAL_SEQUENCE =
      Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|][^\\a\\e\\n]*+(?:\\a|\\e\\\\))");
  private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private SafeText() {}

  /** The same lines, ended by {@code \n}, with no control character but the tab. */
  public static String of(String text) {
    String plain = text.indexOf(0x1B) < 0 ? text : TERMINAL_SEQUENCE.matcher(text).replaceAll("");
    StringBuilder safe = new StringBuilder(plain.length());
    for (int at = 0; at < plain.length(); at++) {
      char character = plain.charAt(at);
      if (character == '\r') {
        // CR CR LF is one line end that was converted to Windows' twice.
        if (!plain.startsWith("\n", at + 1) && !plain.startsWith("\r\n", at + 1)) {
          safe.append('\n');
        }
      } else if (!ControlCharacters.isUnsafe(character) && character != BYTE_ORDER_MARK) {
        safe.append(character);
      }
    }
    return safe.toString();
  }

  /** As one line, with single spaces between its words. */
  public static String line(String text) {
    return SPACE.matcher(of(text)).replaceAll(" ").strip();
  }
}
