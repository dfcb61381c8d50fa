package dev.blz.activities.convert.formats.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.formats.archive.Archives;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.web.TextDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Tells the kind of an office file or an e-book by its content, and passes it to its reader. */
public final class OfficeReader {
  private static final Pattern MEDIA =
      Pattern.compile("(?i).*\\.(?:png|jpe?g|gif|tiff?|bmp|[ew]mf|svg|mp[34]|[to]tf|woff2?)");

  private static final int MEMORY_PER_BYTE = 20;

  private OfficeReader() {}

  /** Whether the bytes start as the formats of Office before 2007 do, and every encrypted file. */
  public static boolean isCompoundFile(byte[] start) {
    return start.length > 3 && ByteBuffer.wrap(start).getInt() == 0xD0CF11E0;
  }

  /** {@code maxTableChars} limits what is kept of a spreadsheet. */
  public static Document read(
      byte[] bytes, DocumentLocation location, UnpackLimit limit, long maxTableChars)
      throws IOException {
    RichText document = new RichText(location);
    SheetWriter sheets = new SheetWriter(document, maxTableChars);
    if (isCompoundFile(bytes)) {
      MicrosoftFormats.readCompoundFile(bytes, document, sheets);
    } else if (Archives.isZip(bytes)) {
      readZipped(bytes, limit, document, sheets);
    } else if (new String(bytes, 0, Math.min(bytes.length, 4_096), UTF_8)
        .contains("<office:document")) {
      OpenDocumentReader.read(new String(bytes, UTF_8), "", document, sheets);
    } else {
      throw new IOException("it is not in the format that its name says");
    }
    return document.build();
  }

  /** Unpacking the parts first applies the limit, whichever library reads them. */
  static void readZipped(byte[] bytes, UnpackLimit limit, RichText document, SheetWriter sheets)
      throws IOException {
    Map<String, byte[]> parts = Archives.read(bytes, MEDIA.asMatchPredicate().negate(), limit);
    Function<String, String> text =
        name -> TextDecoder.decode(parts.getOrDefault(name, new byte[0]), null, false);
    requireMemoryFor(parts);
    if (parts.containsKey("META-INF/container.xml")) {
      EpubReader.read(text, document);
    } else if (text.apply("META-INF/manifest.xml").contains("encryption-data")
        || parts.containsKey("encrypted-package")) {
      throw encrypted();
    } else if (parts.containsKey("content.xml")) {
      OpenDocumentReader.read(
          text.apply("content.xml"), text.apply("styles.xml"), document, sheets);
    } else {
      parts.clear();
      MicrosoftFormats.readOpenXml(bytes, limit, document, sheets);
    }
  }

  /** Running out of memory would end every job of the worker. Only Excel's sheets are streamed. */
  private static void requireMemoryFor(Map<String, byte[]> parts) {
    long markup =
        parts.entrySet().stream()
            .filter(
                part ->
                    part.getKey().endsWith("ml")
                        && !part.getKey().matches("xl/(?!drawings/|diagrams/).*"))
            .mapToLong(part -> part.getValue().length)
            .sum();
    if (markup * MEMORY_PER_BYTE > Runtime.getRuntime().maxMemory()) {
      throw new UnreadableException(
          "Too large for the worker's memory. To read it, raise the setting worker.heap.");
    }
  }

  static UnreadableException encrypted() {
    return new UnreadableException("The file is encrypted; add a copy without a password");
  }
}
