package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.converted;
import static dev.blz.activities.convert.ContentFixtures.failure;
import static dev.blz.activities.convert.ContentFixtures.markdown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Gzip;
import dev.blz.testkit.Zip;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xslf.usermodel.SlideLayout;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xslf.usermodel.XSLFSlide;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class PackedContentTest {
  private static final String DOCUMENT =
      "## Rules\n\n- outer\n  - inner\n\n| Name | Value |\n| --- | --- |\n| wind | 3 |";

  private final ByteArrayOutputStream saved = new ByteArrayOutputStream();

  private String read(String name) {
    return read(name, saved.toByteArray());
  }

  private static String read(String name, byte[] bytes) {
    return converted(name, bytes).page().markdown();
  }

  @Test
  void keepsTheHeadingsListsAndTablesOfWord() throws IOException {
    try (XWPFDocument file = new XWPFDocument()) {
      paragraph(file, "Rules").setStyle("Heading1");
      for (String text : List.of("outer", "inner")) {
        XWPFParagraph item = paragraph(file, text);
        item.setNumID(BigInteger.ONE);
        item.setNumILvl(text.equals("outer") ? BigInteger.ZERO : BigInteger.ONE);
      }
      XWPFTable table = file.createTable(2, 2);
      List<String> cells = List.of("Name", "Value", "wind", "3");
      IntStream.range(0, 4)
          .forEach(at -> table.getRow(at / 2).getCell(at % 2).setText(cells.get(at)));
      Stream.of("if a:", "    b()")
          .forEach(line -> paragraph(file, line).getRuns().get(0).setFontFamily("Consolas"));
      file.write(saved);
    }
    assertThat(read("a.docx")).isEqualTo(DOCUMENT + "\n\n```\nif a:\n    b()\n```");
  }

  private static XWPFParagraph paragraph(XWPFDocument file, String text) {
    XWPFParagraph paragraph = file.createParagraph();
    paragraph.createRun().setText(text);
    return paragraph;
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.xls"})
  void showsASheetAsATableBelowItsCaption(String name) throws IOException {
    try (Workbook file = name.endsWith("x") ? new XSSFWorkbook() : new HSSFWorkbook()) {
      Sheet sheet = file.createSheet("Limits");
      sheet.createRow(0).createCell(0).setCellValue("For 2024");
      Row header = sheet.createRow(2);
      header.createCell(1).setCellValue("Name");
      header.createCell(3).setCellValue("Share");
      CellStyle percent = file.createCellStyle();
      percent.setDataFormat(file.createDataFormat().getFormat("0%"));
      Row row = sheet.createRow(3);
      row.createCell(1).setCellValue("wind");
      row.createCell(3).setCellValue(0.25);
      row.getCell(3).setCellStyle(percent);
      file.write(saved);
    }
    assertThat(read(name))
        .isEqualTo("## Limits\n\nFor 2024\n\n| Name | Share |\n| --- | --- |\n| wind | 25% |");
  }

  @Test
  void makesASectionOfEachSlide() throws IOException {
    try (XMLSlideShow file = new XMLSlideShow()) {
      XSLFSlide slide =
          file.createSlide(file.getSlideMasters().get(0).getLayout(SlideLayout.TITLE_AND_CONTENT));
      slide.getPlaceholder(0).setText("Plan");
      slide.getPlaceholder(1).setText("Fly\nLand");
      file.write(saved);
    }
    Page page = converted("a.pptx", saved.toByteArray()).page();
    assertThat(page.markdown()).isEqualTo("## Plan\n\n- Fly\n- Land");
    assertThat(page.anchors()).extracting(Anchor::id).containsExactly("slide=1");
  }

  @Test
  void readsOpenDocumentTextsSheetsAndSlides() throws IOException {
    String table =
        "<table:table table:name='S'><table:table-row>%s%s</table:table-row><table:table-row>%s%s</table:table-row><table:table-row table:number-rows-repeated='1048000'><table:table-cell/></table:table-row></table:table>"
            .formatted(
                Stream.of("Name", "Value", "wind", "3")
                    .map("<table:table-cell><text:p>%s</text:p></table:table-cell>"::formatted)
                    .toArray());
    String list =
        "<text:list><text:list-item><text:p>outer</text:p><text:list><text:list-item><text:p>inner</text:p></text:list-item></text:list></text:list-item></text:list>";
    assertThat(
            read(
                "a.odt",
                openDocument(
                    "text", "<text:h text:outline-level='1'>Rules</text:h>" + list + table)))
        .startsWith(DOCUMENT);
    assertThat(read("a.ods", openDocument("spreadsheet", table)))
        .isEqualTo("## S\n\n| Name | Value |\n| --- | --- |\n| wind | 3 |");
    assertThat(
            read(
                "a.odp",
                openDocument(
                    "presentation",
                    "<draw:page><draw:frame presentation:class='title'><text:p>Rules</text:p></draw:frame>"
                        + list
                        + "</draw:page>")))
        .isEqualTo("## Rules\n\n- outer\n  - inner");
  }

  @Test
  void goesOnCountingInAnOpenDocumentList() throws IOException {
    String list =
        "<text:list text:style-name='L' text:continue-numbering='true'><text:list-item><text:p>x</text:p></text:list-item></text:list>";
    String style =
        "<text:list-style style:name='L'><text:list-level-style-number text:level='1'/></text:list-style>";
    assertThat(read("a.odt", openDocument("text", style + list + "<text:p>Aside</text:p>" + list)))
        .isEqualTo("1. x\n\nAside\n\n2. x");
  }

  private static byte[] openDocument(String kind, String body) throws IOException {
    return Zip.zip(
        Map.of(
            "content.xml",
            "<office:body><office:%s>%s</office:%1$s></office:body>".formatted(kind, body)));
  }

  @Test
  void readsABooksChaptersInTheOrderOfItsSpine() throws IOException {
    byte[] book =
        Zip.zip(
            Map.of(
                "META-INF/container.xml", "<rootfile full-path='x/book.opf'/>",
                "x/book.opf",
                    "<package><dc:title>Kites</dc:title><item id='a' href='a.xhtml'/><item id='b' href='b%20c.xhtml'/><itemref idref='b'/><itemref idref='a'/></package>",
                "x/a.xhtml", "<html><head><title/></head><body><p>Second</p></body></html>",
                "x/b c.xhtml", "<h1>First</h1>"));
    Page page = converted("a.epub", book).page();
    assertThat(List.of(page.title(), page.markdown()))
        .containsExactly("Kites", "# First\n\nSecond");
  }

  @Test
  void readsAGzippedManPage() {
    String page =
        ".\\\" Comment\n.TH FLY 1\n.SH OPTIONS\n.TP\n.BR \\-f \", \" \\-\\-fast\nGo \\fInow\\fP\\(em\\c\nat once.\n.PP\n.nf\nif a:\n    b(\"\\en\")\n.fi\n";
    assertThat(read("FLY.1.GZ", Gzip.gzip(page.getBytes(UTF_8))))
        .isEqualTo(
            "# FLY(1)\n\n## OPTIONS\n\n**-f, --fast**\n\nGo *now*—at once.\n\n```\nif a:\n    b(\"\\n\")\n```");
  }

  @Test
  void readsAnMdocPage() {
    assertThat(
            markdown(
                "fly.1",
                ".Dd May 1\n.Dt FLY 1\n.Sh SYNOPSIS\n.Nm fly\n.Op Fl h Ar height\n.Pp\nSee\n.Xr land 1 ."))
        .isEqualTo("# FLY(1)\n\n## SYNOPSIS\n\n**fly** [**-h** *height*]\n\nSee land(1).");
  }

  @Test
  void makesOnePageOfAFetchedArchivesDocuments() throws IOException {
    assertThat(
            read(
                "docs.zip",
                Zip.zip(
                    Map.of(
                        "a.md", "# A\n\nText", "b.py", "b()", "c.html", "<h1>C</h1><p>More</p>"))))
        .isEqualTo("## a.md\n\n### A\n\nText\n\n## c.html\n\n### C\n\nMore");
  }

  @Test
  void tellsApartNamesThatAreNotInUtf8() throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(saved, Charset.forName("IBM437"))) {
      for (String name : List.of("ä", "ö")) {
        zip.putNextEntry(new ZipEntry(name + ".md"));
        zip.write("Text".getBytes(UTF_8));
      }
    }
    assertThat(read("docs.zip")).isEqualTo("## ä.md\n\nText\n\n## ö.md\n\nText");
  }

  @Test
  void readsATarThatIsCompressedWithXz() throws IOException {
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new XZOutputStream(saved, new LZMA2Options(0)))) {
      TarArchiveEntry entry = new TarArchiveEntry("a.md");
      entry.setSize(4);
      tar.putArchiveEntry(entry);
      tar.write("Text".getBytes(UTF_8));
      tar.closeArchiveEntry();
    }
    assertThat(read("docs.tar.xz")).isEqualTo("## a.md\n\nText");
    assertThat(failure("docs.txz", Arrays.copyOf(saved.toByteArray(), 40)))
        .endsWith("it ends early");
  }

  @Test
  void namesWhatIsDamagedEncryptedOrTooLargeWhenUnpacked() throws IOException {
    try (POIFSFileSystem encrypted = new POIFSFileSystem()) {
      encrypted.createDocument(new ByteArrayInputStream(new byte[8]), "EncryptedPackage");
      encrypted.writeFilesystem(saved);
    }
    assertThat(failure("a.docx", saved.toByteArray())).contains("encrypted");
    assertThat(failure("a.odt", Arrays.copyOf(openDocument("text", "<text:p>A</text:p>"), 60)))
        .contains("damaged");
    assertThat(failure("a.xlsx", "Name,Value".getBytes(UTF_8)))
        .contains("not in the format that its name says");

    ContentReader limited =
        new ContentReader(
            Settings.load(
                Home.under(Path.of("target", "content-home")),
                Map.of("BLZ_CONTENT_MAX_UNPACKED", "1KB")));
    for (byte[] bomb :
        List.of(Gzip.gzip(new byte[2_000]), openDocument("text", " ".repeat(2_000)))) {
      assertThat(limited.readFile(bomb[0] == 'P' ? "a.odt" : "a.md.gz", bomb, bomb.length))
          .asString()
          .contains("content.max_unpacked");
    }
  }

  @Test
  void nestsAListByTheNameOfItsStyle() throws IOException {
    try (XWPFDocument file = new XWPFDocument()) {
      paragraph(file, "outer").setNumID(BigInteger.ONE);
      XWPFParagraph inner = paragraph(file, "inner");
      inner.setNumID(BigInteger.TWO);
      inner.setStyle("ListBullet2");
      file.write(saved);
    }
    assertThat(read("a.docx")).isEqualTo("- outer\n  - inner");
  }

  @Test
  void showsAFormulaThatWasNeverCalculated() throws IOException {
    try (Workbook file = new XSSFWorkbook()) {
      Row row = file.createSheet("Sums").createRow(0);
      IntStream.range(0, 3).forEach(column -> row.createCell(column).setCellFormula("1+" + column));
      row.getCell(1).setCellValue(2);
      row.getCell(2).setCellValue("");
      file.write(saved);
    }
    assertThat(read("a.xlsx")).contains("=1+0", "2").doesNotContain("1+1", "1+2");
  }
}
