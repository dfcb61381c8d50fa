package dev.blz.cli.services;

import dev.blz.library.text.ControlCharacters;

/** Makes text from a site safe to show on one line of a terminal. */
public final class TerminalText {
  private TerminalText() {}

  /** Removes control characters, and puts a space for each line feed and tab. */
  public static String line(String text) {
    return ControlCharacters.strip(text).replace('\n', ' ').replace('\t', ' ');
  }
}
