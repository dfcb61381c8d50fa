package dev.blz.cli.commands.shell;

/** Keeps text from a site from commanding the terminal that shows it. */
public final class TerminalText {
  private TerminalText() {}

  /** Without control characters, but for line feeds and tabs. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\t' || !Character.isISOControl(c)) {
        safe.append(c);
      }
    }
    return safe.toString();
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
