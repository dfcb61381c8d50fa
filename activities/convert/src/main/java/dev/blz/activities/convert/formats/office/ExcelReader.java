package dev.blz.activities.convert.formats.office;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.Styles;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Reads the cells of an Excel file as Excel shows them. A formula gives its last saved value. */
final class ExcelReader {
  private ExcelReader() {}

  /** Streams an .xlsx, whose whole tree would take a hundred times the file's size. */
  static void read(OPCPackage parts, RichText document, SheetWriter sheets)
      throws IOException, OpenXML4JException {
    XSSFReader workbook = new XSSFReader(parts);
    Drawings drawings = new Drawings();
    try {
      SharedStrings strings = new ReadOnlySharedStringsTable(parts, false);
      boolean from1904 = countsFrom1904(workbook);
      Styles styles = workbook.getStylesTable();
      for (XSSFReader.SheetIterator each = workbook.getSheetIterator();
          each.hasNext() && !sheets.isFull(); ) {
        try (InputStream sheet = each.next()) {
          sheets.startSheet(each.getSheetName());
          XMLReader parser =
              new UncalculatedFormulas(new IsoDates(XMLHelper.newXMLReader(), from1904));
          parser.setContentHandler(
              new XSSFSheetXMLHandler(
                  styles,
                  each.getSheetComments(),
                  strings,
                  new Cells(sheets),
                  formatter(from1904),
                  false));
          parser.parse(new InputSource(sheet));
          sheets.endSheet();
          if (!sheets.isFull()) {
            drawings.writeOfSheet(each.getSheetPart(), document.body());
          }
        }
      }
    } catch (SAXException | ParserConfigurationException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Old versions of Excel for the Mac count days from 1904, which POI's streaming overlooks. */
  private static boolean countsFrom1904(XSSFReader workbook)
      throws IOException, OpenXML4JException {
    try (InputStream xml = workbook.getWorkbookData()) {
      return Jsoup.parse(xml, null, "", Parser.xmlParser())
          .select("*|workbookPr")
          .attr("date1904")
          .matches("1|true");
    }
  }

  /** Reads an .xls of Excel 97 to 2003. */
  static void read(Workbook workbook, SheetWriter sheets) {
    DataFormatter formatter = formatter(false);
    for (Sheet sheet : workbook) {
      sheets.startSheet(sheet.getSheetName());
      Cells cells = new Cells(sheets);
      for (Row row : sheet) {
        cells.startRow(row.getRowNum());
        row.forEach(cell -> sheets.cell(cell.getColumnIndex(), formatter.formatCellValue(cell)));
        sheets.endRow();
      }
      sheets.endSheet();
    }
  }

  /** Excel shows its default date in the reader's locale. Here it is one that cannot be misread. */
  private static DataFormatter formatter(boolean workbookFrom1904) {
    DataFormatter formatter =
        new DataFormatter(Locale.US) {
          @Override
          public String formatRawCellContents(
              double value, int index, String format, boolean from1904) {
            return super.formatRawCellContents(
                value,
                index,
                format.replaceFirst("^m/d/yy(?!y)", "yyyy-mm-dd"),
                from1904 || workbookFrom1904);
          }
        };
    formatter.setUseCachedValuesForFormulaCells(true);
    formatter.setUse4DigitYearsInAllDateFormats(true);
    return formatter;
  }

  private static final class Cells implements XSSFSheetXMLHandler.SheetContentsHandler {
    private final SheetWriter sheets;
    private int lastRow = -1;
    private int column;

    Cells(SheetWriter sheets) {
      this.sheets = sheets;
    }

    @Override
    public void startRow(int number) {
      if (number > lastRow + 1) {
        sheets.endRow();
      }
      lastRow = number;
      column = -1;
    }

    @Override
    public void cell(
        @Nullable String reference, @Nullable String value, @Nullable Comment comment) {
      column = reference == null ? column + 1 : new CellReference(reference).getCol();
      String shown =
          value == null
              ? ""
              : value.startsWith("ERROR:#") ? value.substring("ERROR:".length()) : value;
      sheets.cell(
          column,
          comment == null || comment.getString() == null
              ? shown
              : shown + " (" + comment.getString().getString() + ")");
    }

    @Override
    public void endRow(int number) {
      sheets.endRow();
    }
  }
}
