package dev.blz.cli.commands.reading;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;

/** Prints a source's own text. */
final class LinePrinter {
  private LinePrinter() {}

  /** Exactly as it is, unless a terminal would obey its control characters. */
  static void raw(Invocation invocation, String text) {
    invocation
        .out()
        .append(invocation.terminal().stdout() ? TerminalText.safe(text) : text)
        .append('\n');
  }

  static void numbered(Invocation invocation, int number, String line) {
    String digits = String.valueOf(number);
    invocation
        .out()
        .println(
            invocation.style().dim(" ".repeat(Math.max(0, 5 - digits.length())) + digits + " | ")
                + TerminalText.safe(line));
  }

  /** On one line, and on a terminal no wider than what is left of it. */
  static String fit(Invocation invocation, String text, int used) {
    String line = TerminalText.line(text);
    int room = Math.max(20, invocation.terminal().width() - used);
    return invocation.terminal().stdout() && line.codePointCount(0, line.length()) > room
        ? line.substring(0, line.offsetByCodePoints(0, room - 1)) + "…"
        : line;
  }
}
