package dev.blz.activities.convert.formats.office;

import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xwpf.usermodel.XWPFDocument;

/** Opens a Microsoft Office file with POI, which is first loaded here. */
final class MicrosoftFormats {
  static {
    // The unpacked size has been limited already, and POI's guess refuses some real files.
    ZipSecureFile.setMinInflateRatio(0);
    ZipSecureFile.setMaxFileCount(Integer.MAX_VALUE);
  }

  private MicrosoftFormats() {}

  static void readOpenXml(byte[] bytes, UnpackLimit limit, RichText document, SheetWriter sheets)
      throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      OPCPackage parts = OPCPackage.open(StrictOpenXml.partsOf(zip));
      if (hasPart(parts, "wordprocessingml|ms-word")) {
        WordReader.read(new XWPFDocument(parts), document, limit);
      } else if (hasPart(parts, "presentationml|ms-powerpoint")) {
        SlidesReader.read(new XMLSlideShow(parts), document);
      } else if (hasPart(parts, "spreadsheetml|ms-excel")) {
        ExcelReader.read(parts, document, sheets);
      } else {
        throw new UnreadableException("Not a Word, Excel or PowerPoint file that blz can read");
      }
    } catch (OpenXML4JException | POIXMLException | IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static void readCompoundFile(byte[] bytes, RichText document, SheetWriter sheets)
      throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
      DirectoryNode root = file.getRoot();
      if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
        throw OfficeReader.encrypted();
      } else if (root.hasEntryCaseInsensitive("WordDocument")) {
        OldWordReader.read(new HWPFDocument(root), document);
      } else if (root.hasEntryCaseInsensitive("PowerPoint Document")) {
        SlidesReader.read(new HSLFSlideShow(root), document);
      } else {
        ExcelReader.read(new HSSFWorkbook(root, false), sheets);
      }
    } catch (EncryptedDocumentException e) {
      throw OfficeReader.encrypted();
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
      throw new UnreadableException(
          "The file is damaged, or older than Office 97: " + e.getMessage(), e);
    }
  }

  private static boolean hasPart(OPCPackage parts, String application) throws OpenXML4JException {
    return parts.getParts().stream()
        .anyMatch(
            part -> part.getContentType().matches(".*(?:" + application + ").*\\.main\\+xml"));
  }
}
