package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.BASE;
import static dev.blz.activities.convert.ContentFixtures.READER;
import static dev.blz.activities.convert.ContentFixtures.converted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PdfContentTest {
  private final PDDocument pdf = new PDDocument();

  @AfterEach
  void close() throws IOException {
    pdf.close();
  }

  @Test
  void putsTheOutlinesHeadingsWhereThePagesPrintThem() throws IOException {
    PDDocumentOutline outline = new PDDocumentOutline();
    pdf.getDocumentCatalog().setDocumentOutline(outline);
    pdf.getDocumentInformation().setTitle("Kite manual");
    PDOutlineItem flying = bookmark(outline, "Flying", addPage("Run fast."));
    bookmark(flying, "Landing", addPage("Let out line.", "1.1 Landing", "Reel in."));

    Page page = converted("a.pdf", bytes()).page();

    assertThat(page.markdown())
        .isEqualTo(
            "# Kite manual\n\n## Flying\n\nRun fast.\n\nLet out line.\n\n### 1.1 Landing\n\nReel in.");
    assertThat(page.anchors()).contains(new Anchor(9, "page=2", Anchor.Kind.HEADING));
  }

  @Test
  void saysWhenPagesHaveNoText() throws IOException {
    addPage();
    assertThat(((Conversion.Rejected) READER.read(BASE + "a.pdf", null, null, bytes())).detail())
        .contains("OCR");

    addPage("Text.");
    assertThat(converted("a.pdf", bytes()).warnings())
        .singleElement()
        .asString()
        .startsWith("1 of 2 pages have no text");
  }

  private PDPage addPage(String... lines) throws IOException {
    PDPage page = new PDPage();
    pdf.addPage(page);
    PDFont font =
        PDType0Font.load(
            pdf,
            PDDocument.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
    try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
      content.beginText();
      content.setFont(font, 12);
      content.newLineAtOffset(50, 700);
      for (String line : lines) {
        content.showText(line);
        content.newLineAtOffset(0, -14);
      }
      content.endText();
    }
    return page;
  }

  private static PDOutlineItem bookmark(PDOutlineNode parent, String title, PDPage page) {
    PDOutlineItem item = new PDOutlineItem();
    item.setTitle(title);
    item.setDestination(page);
    parent.addLast(item);
    return item;
  }

  private byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    pdf.save(bytes);
    return bytes.toByteArray();
  }
}
