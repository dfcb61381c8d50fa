package dev.blz.activities.convert.formats.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.formats.pdf.PdfOutline.Bookmark;
import dev.blz.library.page.Anchor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;

/** Reads a PDF's text, with its outline as headings and {@code page=N} as their fragments. */
public final class PdfReader {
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
    List<PdfLine> printed = PdfLineCollector.linesOf(pdf);
    int pageCount = pdf.getNumberOfPages();
    long empty = pageCount - printed.stream().map(PdfLine::page).distinct().count();
    if (empty == pageCount) {
      return document.build();
    }
    if (empty > 0) {
      document.warn(empty + " of " + pageCount + " pages have no text; a scan needs OCR first.");
    }
    document.heading(1, requireNonNullElse(pdf.getDocumentInformation().getTitle(), ""), "page=1");
    Map<Integer, List<Bookmark>> outline = PdfOutline.bookmarksByPage(pdf);
    List<PdfLine> body = BrokenWords.join(RunningHeaders.remove(printed));
    Optional<PrintedHeadings> headings =
        outline.isEmpty() ? PrintedHeadings.find(body, pageCount) : Optional.empty();
    if (headings.isPresent()) {
      outline = headings.get().outline();
      body = headings.get().lines();
    }
    Map<Integer, List<PdfLine>> pages = body.stream().collect(Collectors.groupingBy(PdfLine::page));
    PdfBlocks blocks = new PdfBlocks(document, body);
    for (int number = 1; number <= pageCount; number++) {
      List<PdfLine> lines = pages.getOrDefault(number, List.of());
      if (outline.isEmpty() && pageCount > 1) {
        document.heading(2, "Page " + number, "page=" + number);
      }
      writePage(blocks, lines, outline.getOrDefault(number, List.of()), "page=" + number);
    }
    return document.build();
  }

  /** Puts each bookmark's heading where the page prints it, or else after the previous heading. */
  private void writePage(
      PdfBlocks blocks, List<PdfLine> lines, List<Bookmark> bookmarks, String fragment) {
    List<String> letters = lines.stream().map(line -> letters(line.text())).toList();
    document.blank();
    document.anchor(fragment, Anchor.Kind.TARGET);
    int written = 0;
    for (Bookmark bookmark : bookmarks) {
      String title = bookmark.title();
      String wanted = letters(title);
      // The same words may stand above it in a list of contents, but in smaller type.
      int printed =
          IntStream.range(written, lines.size())
              .filter(at -> !wanted.isEmpty() && letters.get(at).equals(wanted))
              .reduce(
                  (first, later) ->
                      lines.get(later).fontSize() > lines.get(first).fontSize() ? later : first)
              .orElse(-1);
      if (printed >= 0) {
        blocks.write(lines.subList(written, printed));
        title = lines.get(printed).text();
        written = printed + 1;
      }
      document.heading(bookmark.depth() + 2, title.replaceAll("<(?=[/a-zA-Z])", "\\\\<"), fragment);
    }
    blocks.write(lines.subList(written, lines.size()));
  }

  /** Keeps only letters, so that a heading matches its bookmark even if only one is numbered. */
  private static String letters(String text) {
    return NOT_A_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
