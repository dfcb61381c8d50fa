package dev.blz.activities.convert.formats.sourcecode;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import java.util.List;

/** Splits code whose structure is unknown into runs of lines, at blank lines where it can. */
public final class LineSections {
  private static final int TARGET_CHARS = 1_500;
  private static final int MAX_CHARS = 2_800;

  private LineSections() {}

  public static Document read(String text, String language) {
    DocumentBuilder document = new DocumentBuilder();
    List<String> lines = text.lines().toList();
    int start = 0;
    while (start < lines.size()) {
      int end = endOfRun(lines, start, lines.size());
      if (end - start < lines.size()) {
        document.heading(2, "Lines " + (start + 1) + "-" + end, "L" + (start + 1));
      }
      document.code(language, String.join("\n", lines.subList(start, end)));
      start = end;
    }
    return document.build();
  }

  /** Returns the line after the run that begins at {@code start}. */
  static int endOfRun(List<String> lines, int start, int limit) {
    int size = 0;
    for (int at = start; at < limit; at++) {
      String line = lines.get(at);
      boolean opensBlock = at > start && lines.get(at - 1).isBlank() && !line.isBlank();
      if (at > start && (size + line.length() > MAX_CHARS || (opensBlock && size > TARGET_CHARS))) {
        return at;
      }
      size += line.length() + 1;
    }
    return limit;
  }
}
