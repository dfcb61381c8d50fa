package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.converted;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.testkit.Zip;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Office files as programs other than POI write them. All here are Strict Open XML. */
class OpenXmlTest {
  private static final String STRICT = "http://purl.oclc.org/ooxml/";
  private static final String RELATED = STRICT + "officeDocument/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.";
  private static final String WORD = TYPE + "wordprocessingml.document.main+xml";

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(String relation, String mediaType, byte[] bytes) {
    Part(String relation, String mediaType, String text) {
      this(relation, mediaType, text.getBytes(UTF_8));
    }
  }

  /** The main part refers to each other one by the id {@code r0}, {@code r1} and so on. */
  private static byte[] file(String mainType, String main, Part... others) throws IOException {
    String relationships =
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>%s</Relationships>";
    String relationship = "<Relationship Id='r%d' Type='" + RELATED + "/%s' Target='%s'/>";
    String override = "<Override PartName='/%s' ContentType='%s'/>";
    Map<String, byte[]> files = new HashMap<>();
    StringBuilder types = new StringBuilder(override.formatted("main.xml", mainType));
    StringBuilder related = new StringBuilder();
    for (int at = 0; at < others.length; at++) {
      String name = "part" + at + (others[at].relation().equals("aFChunk") ? ".bin" : ".xml");
      files.put(name, others[at].bytes());
      types.append(override.formatted(name, others[at].mediaType()));
      related.append(relationship.formatted(at, others[at].relation(), name));
    }
    Map.of(
            "[Content_Types].xml",
            "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                + types
                + "</Types>",
            "_rels/.rels",
            relationships.formatted(relationship.formatted(0, "officeDocument", "main.xml")),
            "_rels/main.xml.rels",
            relationships.formatted(related),
            "main.xml",
            main)
        .forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    return Zip.zipBytes(files);
  }

  private static byte[] word(String body, Part... others) throws IOException {
    return file(
        WORD,
        "<document xmlns='%swordprocessingml/main' xmlns:w='%1$swordprocessingml/main' xmlns:r='%s'><body>%s</body></document>"
            .formatted(STRICT, RELATED, body),
        others);
  }

  private static String paragraph(String text) {
    return "<p><r><t>" + text + "</t></r></p>";
  }

  private static String read(String name, byte[] bytes) {
    return converted(name, bytes).page().markdown();
  }

  @Test
  void keepsTheStructureInsideContentControls() throws IOException {
    String control = "<sdt><sdtContent>%s</sdtContent></sdt>";
    String heading = "<p><pPr><pStyle w:val='Heading1'/></pPr><r><t>Rules</t></r></p>";
    String row =
        "<tr><tc>"
            + paragraph("a")
            + "</tc>"
            + control.formatted("<tc>" + paragraph("b") + "</tc>")
            + "</tr>";
    String table = "<customXml><tbl>" + row + control.formatted(row) + "</tbl></customXml>";
    assertThat(read("a.docx", word(control.formatted(heading + table))))
        .isEqualTo("## Rules\n\n| a | b |\n| --- | --- |\n| a | b |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text/html      | <style>p {}</style><p>Café
          text/plain     | Café
          message/rfc822 | Content-Type: multipart/related; boundary="b"~~--b~Content-Type: text/html; charset="windows-1252"~Content-Transfer-Encoding: quoted-printable~~<p id=3D"a">Ca=~f=E9~--b--
          message/rfc822 | Content-Type: text/html~Content-Transfer-Encoding: base64~~Q2Fmw6k=
          """)
  void readsImportedContentInItsPlace(String mediaType, String content) throws IOException {
    String body = paragraph("Before") + "<altChunk r:id='r0'/>" + paragraph("After");
    assertThat(
            read(
                "a.docx", word(body, new Part("aFChunk", mediaType, content.replace("~", "\r\n")))))
        .isEqualTo("Before\n\nCafé\n\nAfter");
  }

  @Test
  void readsAMergedDocumentAndNamesWhatItCannot() throws IOException {
    byte[] inner =
        word(
            paragraph("Inner") + "<altChunk r:id='r0'/>",
            new Part("aFChunk", "application/rtf", "{\\rtf1 Hi}"));
    Conversion.Converted read =
        converted(
            "a.docx",
            word("<altChunk r:id='r0'/>" + paragraph("After"), new Part("aFChunk", WORD, inner)));
    assertThat(read.page().markdown()).isEqualTo("Inner\n\nNot included: /part0.bin\n\nAfter");
    assertThat(read.warnings()).singleElement().asString().contains("/part0.bin");
  }

  @Test
  void countsOnAcrossOtherParagraphsAndRestartsWhereAsked() throws IOException {
    String level =
        "<lvl w:ilvl='%d'><start w:val='1'/><numFmt w:val='%s'/><lvlText w:val='%s'/></lvl>";
    String numbering =
        "<numbering xmlns='%swordprocessingml/main' xmlns:w='%1$swordprocessingml/main'>"
                .formatted(STRICT)
            + "<abstractNum w:abstractNumId='1'>"
            + level.formatted(0, "decimal", "%1.")
            + "</abstractNum>"
            + "<abstractNum w:abstractNumId='2'>"
            + level.formatted(0, "upperLetter", "%1")
            + level.formatted(1, "decimal", "%1.%2")
            + "</abstractNum>"
            + "<num w:numId='1'><abstractNumId w:val='1'/></num><num w:numId='2'><abstractNumId w:val='2'/></num>"
            + "<num w:numId='3'><abstractNumId w:val='1'/><lvlOverride w:ilvl='0'><startOverride w:val='7'/></lvlOverride></num></numbering>";
    String item =
        "<p><pPr><pStyle w:val='%s'/><numPr><ilvl w:val='%d'/><numId w:val='%d'/></numPr></pPr><r><t>x</t></r></p>";
    String body =
        item.formatted("Heading1", 0, 2)
            + item.formatted("Heading2", 1, 2)
            + item.formatted("Step", 0, 1)
            + paragraph("Aside")
            + item.formatted("Step", 0, 1)
            + item.formatted("Step", 0, 3).repeat(2);
    assertThat(
            read(
                    "a.docx",
                    word(
                        body,
                        new Part("numbering", TYPE + "wordprocessingml.numbering+xml", numbering)))
                .split("\n+"))
        .containsExactly("## A x", "### A.1 x", "1. x", "Aside", "2. x", "7. x", "8. x");
  }

  @Test
  void readsALinkThatIsStoredAsAField() throws IOException {
    String mark = "<r><fldChar w:fldCharType='%s'/></r>";
    String body =
        "<p>"
            + mark.formatted("begin")
            + "<r><instrText> HYPERLINK \"https://a.</instrText></r><r><instrText>test/\"</instrText></r>"
            + mark.formatted("separate")
            + "<r><t>Go</t></r>"
            + mark.formatted("end")
            + "<r><t>, now</t></r></p>";
    assertThat(read("a.docx", word(body))).isEqualTo("[Go](https://a.test/), now");
  }

  @Test
  void readsTextBoxesDiagramsAndCharts() throws IOException {
    String box = "<txbxContent>" + paragraph("Box") + "</txbxContent>";
    String body =
        "<p><r><AlternateContent><Choice>%s</Choice><Fallback>%1$s</Fallback></AlternateContent>"
                .formatted(box)
            + "<drawing><relIds r:dm='r0'/></drawing><drawing><chart r:id='r1'/></drawing></r></p>";
    String points = "<pt idx='0'><v>%s</v></pt><pt idx='1'><v>%s</v></pt>";
    String chart =
        "<chart><title>"
            + paragraph("Wind")
            + "</title><ser><tx><v>knots</v></tx><cat>"
            + points.formatted("May", "June")
            + "</cat><val>"
            + points.formatted(3, 5)
            + "</val></ser></chart>";
    byte[] file =
        word(
            body,
            new Part(
                "diagramData",
                "application/xml",
                "<data>" + paragraph("Plan") + paragraph("Fly") + "</data>"),
            new Part("other", "application/xml", chart));
    assertThat(read("a.docx", file))
        .isEqualTo(
            "Box\n\n- Plan\n- Fly\n\nWind\n\n|  | May | June |\n| --- | --- | --- |\n| knots | 3 | 5 |");
  }

  @ParameterizedTest
  @CsvSource({
    "false, n, 14, 45351, 2024-02-29",
    "true, n, 14, 43889, 2024-02-29",
    "false, d, 14, 2024-02-29, 2024-02-29",
    "true, d, 22, 2024-02-29T10:30:00, 2024-02-29 10:30",
    "false, d, 21, 08:29:59.9999999999968050, 8:30:00",
    "false, e, 14, #N/A, #N/A"
  })
  void showsADateCellHoweverItIsStored(
      boolean from1904, String type, int format, String stored, String shown) throws IOException {
    String namespace = " xmlns='" + STRICT + "spreadsheetml/main'";
    byte[] workbook =
        file(
            TYPE + "spreadsheetml.sheet.main+xml",
            "<workbook%s xmlns:r='%s'><workbookPr date1904='%s'/><sheets><sheet name='S' sheetId='1' r:id='r0'/></sheets></workbook>"
                .formatted(namespace, RELATED, from1904),
            new Part(
                "worksheet",
                TYPE + "spreadsheetml.worksheet+xml",
                "<worksheet%s><sheetData><row r='1'><c r='A1' s='0' t='%s'><v>%s</v></c></row></sheetData></worksheet>"
                    .formatted(namespace, type, stored)),
            new Part(
                "styles",
                TYPE + "spreadsheetml.styles+xml",
                "<styleSheet%s><cellXfs><xf numFmtId='%d'/></cellXfs></styleSheet>"
                    .formatted(namespace, format)));
    assertThat(read("a.xlsx", workbook)).isEqualTo("## S\n\n" + shown);
  }
}
