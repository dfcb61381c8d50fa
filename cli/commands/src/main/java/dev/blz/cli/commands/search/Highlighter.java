package dev.blz.cli.commands.search;

import dev.blz.cli.commands.framework.Style;
import dev.blz.library.search.Hit;
import dev.blz.library.text.ControlCharacters;
import java.util.ArrayList;
import java.util.List;

/** Lays out a snippet with its matches marked. */
final class Highlighter {
  private Highlighter() {}

  /** Wraps between words, so that a match late in a paragraph stays visible. */
  static List<String> lines(Hit hit, Style style, int width) {
    String text = hit.snippet();
    List<String> lines = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      int next = end + 1;
      if (end - start > width) {
        int space = text.lastIndexOf(' ', start + width);
        int cut = start + width - (Character.isLowSurrogate(text.charAt(start + width)) ? 1 : 0);
        end = space > start ? space : cut;
        next = space > start ? end + 1 : end;
      }
      lines.add(marked(hit, start, end, style));
      start = next;
    }
    return lines;
  }

  private static String marked(Hit hit, int start, int end, Style style) {
    StringBuilder line = new StringBuilder();
    int copied = start;
    for (Hit.Span match : hit.matches()) {
      if (match.start() >= copied && match.end() <= end) {
        line.append(ControlCharacters.strip(hit.snippet().substring(copied, match.start())));
        line.append(
            style.yellow(
                ControlCharacters.strip(hit.snippet().substring(match.start(), match.end()))));
        copied = match.end();
      }
    }
    return line.append(ControlCharacters.strip(hit.snippet().substring(copied, end))).toString();
  }
}
