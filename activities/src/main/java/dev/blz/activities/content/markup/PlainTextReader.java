package dev.blz.activities.content.markup;

import dev.blz.activities.content.document.Document;
import dev.blz.activities.content.document.DocumentBuilder;
import java.util.List;

/** Reads plain text, in which only an underlined line is a heading. */
public final class PlainTextReader {
  private PlainTextReader() {}

  public static Document read(String text) {
    DocumentBuilder document = new DocumentBuilder();
    Underlines underlines = new Underlines();
    List<String> lines = text.lines().toList();
    int at = 0;
    while (at < lines.size()) {
      Underlines.Heading heading = underlines.at(lines, at);
      if (heading == null) {
        document.text(lines.get(at++));
      } else {
        document.heading(heading.level(), heading.text());
        at += heading.height();
      }
    }
    return document.build();
  }
}
