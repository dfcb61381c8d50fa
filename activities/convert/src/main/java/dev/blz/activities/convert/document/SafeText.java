package dev.blz.activities.convert.document;

import dev.blz.library.text.ControlCharacters;
import java.util.regex.Pattern;

/** Removes terminal escape sequences and control characters from untrusted text. */
public final class SafeText {
  private static final Pattern TERMINAL_SEQUENCE =
      Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|][^\\a\\e\\n]*+(?:\\a|\\e\\\\))");
  private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");

  /** CR CR LF is one line end that was converted to Windows line ends twice. */
  private static final Pattern CARRIAGE_RETURN = Pattern.compile("\\r(?:\\r?\\n)?");

  private SafeText() {}

  /** Also makes every line end a {@code \n}, and removes byte order marks. Tabs stay. */
  public static String of(String text) {
    String plain = text.indexOf(0x1B) < 0 ? text : TERMINAL_SEQUENCE.matcher(text).replaceAll("");
    String lines =
        plain.indexOf('\r') < 0 ? plain : CARRIAGE_RETURN.matcher(plain).replaceAll("\n");
    return ControlCharacters.strip(lines).replace("\uFEFF", "");
  }

  /** Returns the safe text as one line, with single spaces between its words. */
  public static String line(String text) {
    return SPACE.matcher(of(text)).replaceAll(" ").strip();
  }
}
