package dev.blz.library.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Breaks lines at spaces alone, so that a flag, a path or a URL stays in one piece. */
public final class WordWrap {
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]++`");

  private WordWrap() {}

  /** Wraps each line of a text. The rest of a line keeps the indentation of its start. */
  public static String wrap(String text, int width) {
    return Stream.of(text.split("\n", -1))
        .flatMap(
            line -> {
              String words = line.stripLeading();
              String indent = line.substring(0, line.length() - words.length());
              return lines(words, width - indent.length()).stream().map(indent::concat);
            })
        .collect(Collectors.joining("\n"));
  }

  /** Splits one line. A word that is longer than the width has a line of its own. */
  public static List<String> lines(String line, int width) {
    // A command in backticks is there to be copied, so it stays on one line if it fits.
    String breaks =
        CODE_SPAN
            .matcher(line)
            .replaceAll(
                span ->
                    Matcher.quoteReplacement(
                        span.group().length() < width
                            ? span.group().replace(' ', '_')
                            : span.group()));
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (line.length() - start > width) {
      int space = breaks.lastIndexOf(' ', start + width);
      int end = space > start ? space : breaks.indexOf(' ', start + 1);
      if (end < 0) {
        break;
      }
      lines.add(line.substring(start, end));
      start = end + 1;
    }
    lines.add(line.substring(start));
    return lines;
  }
}
