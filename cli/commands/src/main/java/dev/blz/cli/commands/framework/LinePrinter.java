package dev.blz.cli.commands.framework;

import dev.blz.cli.services.TerminalText;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.text.ControlCharacters;
import dev.blz.library.text.WordWrap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints a source's own text. */
public final class LinePrinter {
  private LinePrinter() {}

  /** Prints text unchanged, except that a terminal gets no control characters. */
  public static void raw(Invocation invocation, String text) {
    String shown = invocation.terminal().stdout() ? ControlCharacters.strip(text) : text;
    invocation.out().append(shown).append('\n');
  }

  /** On a terminal, wraps the lines of Markdown that are neither code nor a table's. */
  public static String wrapProse(Invocation invocation, String markdown) {
    List<String> lines = List.of(markdown.split("\n", -1));
    MarkdownStructure structure = new MarkdownStructure(lines);
    return IntStream.range(0, lines.size())
        .mapToObj(
            at ->
                structure.kind(at) == LineKind.CODE || lines.get(at).startsWith("|")
                    ? lines.get(at)
                    : invocation.wrap(lines.get(at)))
        .collect(Collectors.joining("\n"));
  }

  public static void numbered(Invocation invocation, int number, String line) {
    String margin = " ".repeat(Math.max(0, 5 - String.valueOf(number).length())) + number + " | ";
    String text = ControlCharacters.strip(line);
    int width =
        invocation.terminal().stdout()
            ? Math.max(20, invocation.terminal().width() - margin.length())
            : Integer.MAX_VALUE;
    for (String part : WordWrap.lines(text, width)) {
      invocation.println(invocation.style().dim(margin) + part);
      margin = " ".repeat(margin.length() - 2) + "| ";
    }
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
