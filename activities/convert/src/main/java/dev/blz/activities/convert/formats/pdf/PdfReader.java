package dev.blz.activities.convert.formats.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.formats.pdf.PdfOutline.Bookmark;
import dev.blz.library.page.Anchor;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.text.PDFTextStripper;

/** Reads a PDF's text, with its outline as headings and {@code page=N} as their fragments. */
public final class PdfReader {
  private static final Pattern DOT_LEADER = Pattern.compile("\\.(?: ?\\.){4}[. ]*+");
  private static final Pattern NOT_A_LETTER = Pattern.compile("\\P{L}+");

  private final DocumentBuilder document = new DocumentBuilder();

  private PdfReader() {}

  /** PDFBox keeps its list of the system's fonts in the folder {@code cache}. */
  public static Document read(byte[] bytes, Path cache) {
    try {
      System.getProperties()
          .putIfAbsent("pdfbox.fontcache", Files.createDirectories(cache).toString());
      try (PDDocument pdf = Loader.loadPDF(bytes)) {
        return new PdfReader().read(pdf);
      }
    } catch (InvalidPasswordException e) {
      throw new UnreadableException("The PDF needs a password", e);
    } catch (IOException e) {
      throw new UnreadableException("Not a readable PDF: " + e.getMessage(), e);
    }
  }

  private Document read(PDDocument pdf) throws IOException {
    Map<Integer, String> pages = textByPage(pdf);
    int pageCount = pdf.getNumberOfPages();
    long empty = pageCount - pages.values().stream().filter(text -> !text.isBlank()).count();
    if (empty == pageCount) {
      return document.build();
    }
    if (empty > 0) {
      document.warn(empty + " of " + pageCount + " pages have no text; a scan needs OCR first.");
    }
    document.heading(1, requireNonNullElse(pdf.getDocumentInformation().getTitle(), ""), "page=1");
    Map<Integer, List<Bookmark>> outline = PdfOutline.bookmarksByPage(pdf);
    for (int number = 1; number <= pageCount; number++) {
      List<String> lines = pages.getOrDefault(number, "").lines().toList();
      if (outline.isEmpty() && pageCount > 1) {
        document.heading(2, "Page " + number, "page=" + number);
      }
      writePage(lines, outline.getOrDefault(number, List.of()), "page=" + number);
    }
    return document.build();
  }

  /** Puts each bookmark's heading where the page prints it, or else after the previous heading. */
  private void writePage(List<String> lines, List<Bookmark> bookmarks, String fragment) {
    List<String> letters = lines.stream().map(PdfReader::letters).toList();
    document.blank();
    document.anchor(fragment, Anchor.Kind.TARGET);
    int written = 0;
    for (Bookmark bookmark : bookmarks) {
      String title = bookmark.title();
      String wanted = letters(title);
      int printed = wanted.isEmpty() ? -1 : letters.subList(written, lines.size()).indexOf(wanted);
      if (printed >= 0) {
        lines.subList(written, written + printed).forEach(document::text);
        title = lines.get(written + printed);
        written += printed + 1;
      }
      document.heading(bookmark.depth() + 2, title, fragment);
    }
    lines.subList(written, lines.size()).forEach(document::text);
  }

  /** Keeps only letters, so that a heading matches its bookmark even if only one is numbered. */
  private static String letters(String text) {
    return NOT_A_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static Map<Integer, String> textByPage(PDDocument pdf) throws IOException {
    Map<Integer, String> pages = new TreeMap<>();
    StringWriter text = new StringWriter();
    PDFTextStripper stripper =
        new PDFTextStripper() {
          @Override
          protected void endPage(PDPage page) {
            pages.put(getCurrentPageNo(), DOT_LEADER.matcher(text.getBuffer()).replaceAll("… "));
            text.getBuffer().setLength(0);
          }
        };
    stripper.setLineSeparator("\n");
    stripper.setParagraphEnd("\n");
    stripper.writeText(pdf, text);
    return pages;
  }
}
