package dev.blz.cli.commands.framework;

import dev.blz.cli.services.TerminalText;
import dev.blz.library.text.ControlCharacters;

/** Prints a source's own text. */
public final class LinePrinter {
  private LinePrinter() {}

  /** Prints text unchanged, except that a terminal gets no control characters. */
  public static void raw(Invocation invocation, String text) {
    String shown = invocation.terminal().stdout() ? ControlCharacters.strip(text) : text;
    invocation.out().append(shown).append('\n');
  }

  public static void numbered(Invocation invocation, int number, String line) {
    String margin = " ".repeat(Math.max(0, 5 - String.valueOf(number).length())) + number + " | ";
    invocation.println(invocation.style().dim(margin) + ControlCharacters.strip(line));
  }

  /** Puts text on one line. On a terminal, cuts it to the width less the {@code used} columns. */
  public static String fit(Invocation invocation, String text, int used) {
    String line = TerminalText.line(text);
    int width = Math.max(20, invocation.terminal().width() - used);
    return invocation.terminal().stdout() && line.codePointCount(0, line.length()) > width
        ? line.substring(0, line.offsetByCodePoints(0, width - 1)) + "…"
        : line;
  }
}
