package dev.blz.cli.services;

import dev.blz.library.text.ControlCharacters;

/** Makes text from a site safe to show in a terminal. */
public final class TerminalText {
  private TerminalText() {}

  /** Removes control characters, except line feeds and tabs. */
  public static String safe(String text) {
    return ControlCharacters.strip(text);
  }

  /** As {@link #safe}, with a space for each line feed and tab. */
  public static String line(String text) {
    return safe(text).replace('\n', ' ').replace('\t', ' ');
  }
}
