package dev.blz.activities.convert.formats.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.util.ZipEntrySource;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;

/**
 * Shows POI a file that was saved as Strict Open XML in the usual, transitional namespaces. POI
 * knows only those, and the markup for text is the same in both.
 */
final class StrictOpenXml extends ZipFileZipEntrySource {
  private static final Pattern NAMESPACE =
      Pattern.compile("(=[\"'])http://purl\\.oclc\\.org/ooxml/(\\w++)/");

  private StrictOpenXml(ZipFile zip) {
    super(zip);
  }

  /** Returns the parts of any Open XML file, strict or not. */
  static ZipEntrySource partsOf(ZipFile zip) throws IOException {
    ZipArchiveEntry relationships = zip.getEntry("_rels/.rels");
    return relationships != null
            && NAMESPACE.matcher(text(zip.getInputStream(relationships))).find()
        ? new StrictOpenXml(zip)
        : new ZipFileZipEntrySource(zip);
  }

  @Override
  public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
    InputStream part = super.getInputStream(entry);
    if (!entry.getName().endsWith(".xml") && !entry.getName().endsWith(".rels")) {
      return part;
    }
    String transitional =
        NAMESPACE.matcher(text(part)).replaceAll("$1http://schemas.openxmlformats.org/$2/2006/");
    return new ByteArrayInputStream(transitional.getBytes(ISO_8859_1));
  }

  /** With one character for each byte, all but the namespaces is written back as it was. */
  private static String text(InputStream part) throws IOException {
    try (part) {
      return new String(part.readAllBytes(), ISO_8859_1);
    }
  }
}
