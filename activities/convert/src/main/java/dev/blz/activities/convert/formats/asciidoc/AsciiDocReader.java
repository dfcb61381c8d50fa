package dev.blz.activities.convert.formats.asciidoc;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.include.Includes;
import java.util.List;

/** Reads an AsciiDoc file in two passes: first its includes and conditions, then its blocks. */
public final class AsciiDocReader {
  private AsciiDocReader() {}

  public static Document read(String text, DocumentLocation location, Includes includes) {
    AntoraComponent antora = AntoraComponent.around(includes);
    PresetAttributes preset = antora.attributes();
    List<String> lines =
        new AsciiDocPreprocessor(new DocumentAttributes(preset), antora, includes).expand(text);
    RichText document = new RichText(location);
    antora.placeholderWarning(lines).ifPresent(document::warn);
    DocumentAttributes attributes = new DocumentAttributes(preset);
    new AsciiDocBlocks(attributes, new AsciiDocInline(attributes, antora))
        .parse(lines, document.body());
    AsciiDocInline.nameCrossReferences(document.body());
    return document.build();
  }
}
