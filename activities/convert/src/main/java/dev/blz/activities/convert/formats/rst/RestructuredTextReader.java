package dev.blz.activities.convert.formats.rst;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.include.Includes;

/** Reads a reStructuredText file. */
public final class RestructuredTextReader {
  private RestructuredTextReader() {}

  public static Document read(String text, DocumentLocation location, Includes includes) {
    RichText document = new RichText(location);
    RstInline inline = new RstInline();
    new RstBlocks(inline, includes).parse(RstBlocks.linesOf(text), document.body());
    inline.writeAll();
    return document.build();
  }
}
