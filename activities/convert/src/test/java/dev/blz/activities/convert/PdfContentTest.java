package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.BASE;
import static dev.blz.activities.convert.ContentFixtures.READER;
import static dev.blz.activities.convert.ContentFixtures.converted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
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
    PDOutlineItem flying = bookmark(outline, "<fly>", addPage("Run fast."));
    bookmark(flying, "Landing", addPage("Let out line.", "1.1 Landing", "Reel in."));

    Page page = converted("a.pdf", bytes()).page();

    assertThat(page.markdown())
        .isEqualTo(
            "# Kite manual\n\n## \\<fly>\n\nRun fast.\n\nLet out line.\n\n### 1.1 Landing\n\nReel in.");
    assertThat(page.anchors()).contains(new Anchor(9, "page=2", Anchor.Kind.HEADING));
  }

  @Test
  void takesLargerTypeAsHeadingsIfThereIsNoOutline() throws IOException {
    for (String topic : List.of("Wind", "Knots")) {
      PDPage page = addPage();
      print(page, Standard14Fonts.FontName.HELVETICA, 18, 50, 650, topic + " and");
      print(page, Standard14Fonts.FontName.HELVETICA, 18, 50, 630, "more");
      print(page, Standard14Fonts.FontName.HELVETICA, 18, 50, 400, "T");
      print(page, Standard14Fonts.FontName.HELVETICA, 62, 400, "ails help with " + topic);
      print(page, Standard14Fonts.FontName.HELVETICA, 50, 610, "on " + topic + " 1");
      print(page, Standard14Fonts.FontName.HELVETICA, 14, 50, 590, "On " + topic);
      print(
          page,
          Standard14Fonts.FontName.HELVETICA,
          50,
          560,
          topic + " is explained here at some length.");
      print(page, Standard14Fonts.FontName.HELVETICA, 14, 50, 500, topic + " is only quoted.");
    }
    Page page = converted("a.pdf", bytes()).page();
    assertThat(ContentFixtures.headings(page))
        .containsExactly("## Wind and more", "### On Wind", "## Knots and more", "### On Knots");
    assertThat(page.markdown()).containsOnlyOnce("On Wind").contains("Knots is only quoted.");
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

  @Test
  void joinsBrokenWordsAndKeepsTheHyphenOfACompound() throws IOException {
    addPage("A well-known con-", "figuration is well-", "known, in Baden-", "Baden.");
    assertThat(converted("a.pdf", bytes()).page().markdown())
        .isEqualTo("A well-known configuration\nis well-known,\nin Baden-\nBaden.");
  }

  @Test
  void dropsRunningHeadersAndPageNumbersButNotTheText() throws IOException {
    for (String topic : List.of("Wind", "Lines", "Tails", "Knots")) {
      PDPage page = addPage(topic + " matter.");
      print(page, Standard14Fonts.FontName.HELVETICA, 50, 760, "Kite manual");
      print(page, Standard14Fonts.FontName.HELVETICA, 300, 30, "" + (pdf.getNumberOfPages() + 10));
    }
    assertThat(converted("a.pdf", bytes()).page().markdown())
        .contains("Wind matter.", "Knots matter.")
        .doesNotContain("manual", "12");
  }

  @Test
  void keepsTheIndentationAndBlankLinesOfCode() throws IOException {
    PDPage page = addPage("Like this:");
    print(page, Standard14Fonts.FontName.COURIER, 60, 660, "if a:");
    print(page, Standard14Fonts.FontName.COURIER, 84, 648, "b()  # go");
    print(page, Standard14Fonts.FontName.COURIER, 60, 624, "c()");
    assertThat(converted("a.pdf", bytes()).page().markdown())
        .endsWith("```\nif a:\n    b()  # go\n\nc()\n```");
  }

  private void print(PDPage page, Standard14Fonts.FontName font, float x, float y, String text)
      throws IOException {
    print(page, font, 10, x, y, text);
  }

  private void print(
      PDPage page, Standard14Fonts.FontName font, int size, float x, float y, String text)
      throws IOException {
    try (PDPageContentStream content =
        new PDPageContentStream(pdf, page, PDPageContentStream.AppendMode.APPEND, false)) {
      content.beginText();
      content.setFont(new PDType1Font(font), size);
      content.newLineAtOffset(x, y);
      content.showText(text);
      content.endText();
    }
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
