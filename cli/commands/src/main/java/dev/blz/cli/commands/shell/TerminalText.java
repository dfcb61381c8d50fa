package dev.blz.cli.commands.shell;

import dev.blz.library.text.ControlCharacters;

/** Keeps text from a site from commanding the terminal that shows it. */
public final class TerminalText {
  private TerminalText() {}

  /** Without control characters, but for line feeds and tabs. */
  public static String safe(String text) {
    return ControlCharacters.strip(text);
  }

  /** Safe, and on one line. */
  public static String line(String text) {
    return safe(text).replace('\n', ' ').replace('\t', ' ');
  }

  /** Escapes the control characters that JSON allows inside a string, and terminals obey. */
  static String safeJson(String json) {
    StringBuilder safe = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c >= 0x7f && Character.isISOControl(c)) {
        safe.append("\\u00").append(Integer.toHexString(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
