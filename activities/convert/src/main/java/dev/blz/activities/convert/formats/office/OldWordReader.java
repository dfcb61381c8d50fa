package dev.blz.activities.convert.formats.office;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.model.StyleDescription;
import org.apache.poi.hwpf.usermodel.Paragraph;
import org.apache.poi.hwpf.usermodel.Range;
import org.apache.poi.hwpf.usermodel.Table;
import org.apache.poi.hwpf.usermodel.TableRow;
import org.jsoup.nodes.Element;

/**
 * Reads a .doc of Word 97 to 2003: its headings, lists and tables, then its notes and text boxes.
 */
final class OldWordReader {
  /**
   * A field starts with its code, such as HYPERLINK, which is followed by the text that it shows.
   */
  private static final Pattern FIELD_CODE = Pattern.compile("\\x13[^\\x13-\\x15]*+");

  private OldWordReader() {}

  static void read(HWPFDocument file, RichText document) {
    for (Range range :
        List.of(
            file.getRange(),
            file.getMainTextboxRange(),
            file.getFootnoteRange(),
            file.getEndnoteRange())) {
      for (int at = 0;
          range.getEndOffset() > range.getStartOffset() && at < range.numParagraphs(); ) {
        Paragraph paragraph = range.getParagraph(at);
        if (paragraph.isInTable() && paragraph.getTableLevel() == 1) {
          Table table = range.getTable(paragraph);
          table(table, document.body().appendElement("table"));
          at += Math.max(1, table.numParagraphs());
        } else {
          paragraph(file, paragraph, document.body());
          at++;
        }
      }
    }
  }

  private static void paragraph(HWPFDocument file, Paragraph paragraph, Element parent) {
    StyleDescription style = file.getStyleSheet().getStyleDescription(paragraph.getStyleIndex());
    String name = style == null ? "" : requireNonNullElse(style.getName(), "");
    Optional<Integer> level =
        ParagraphStyles.outlineLevel(name)
            .or(() -> Optional.of(paragraph.getLvl() + 1).filter(own -> own < 10));
    String text = textOf(paragraph);
    if (level.isPresent()) {
      RichText.heading(parent, level.get() + 1).text(text);
    } else if (paragraph.isInList()) {
      RichText.listItem(parent, paragraph.getIlvl(), false).text(text);
    } else if (ParagraphStyles.isCode(name)) {
      RichText.codeLine(parent, text);
    } else {
      new TextRun(text, false, false, false, null).appendTo(parent.appendElement("p"));
    }
  }

  private static void table(Table table, Element element) {
    for (int at = 0; at < table.numRows(); at++) {
      TableRow row = table.getRow(at);
      Element line = element.appendElement("tr");
      for (int column = 0; column < row.numCells(); column++) {
        new TextRun(textOf(row.getCell(column)), false, false, false, null)
            .appendTo(line.appendElement(at == 0 ? "th" : "td"));
      }
    }
  }

  /** The file marks the end of a cell with a bell, and a hyphen that must not break with U+001E. */
  private static String textOf(Range range) {
    String text =
        IntStream.range(0, range.numCharacterRuns())
            .mapToObj(range::getCharacterRun)
            .filter(run -> !run.isMarkedDeleted())
            .map(run -> run.text())
            .collect(joining());
    return FIELD_CODE
        .matcher(text)
        .replaceAll("")
        .replace('\u0007', ' ')
        .replace('\u001E', '-')
        .stripTrailing();
  }
}
