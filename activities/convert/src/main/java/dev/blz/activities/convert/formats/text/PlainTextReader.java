package dev.blz.activities.convert.formats.text;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import java.util.List;

/** Reads plain text, in which only an underlined line is a heading. */
public final class PlainTextReader {
  private PlainTextReader() {}

  public static Document read(String text) {
    DocumentBuilder document = new DocumentBuilder();
    UnderlinedHeadings underlines = new UnderlinedHeadings();
    List<String> lines = text.lines().toList();
    int at = 0;
    while (at < lines.size()) {
      UnderlinedHeadings.Match heading = underlines.find(lines, at);
      if (heading == null) {
        document.text(lines.get(at++));
      } else {
        document.heading(heading.level(), heading.text());
        at += heading.lineCount();
      }
    }
    return document.build();
  }
}
