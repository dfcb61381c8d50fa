package dev.blz.activities.convert.formats.office;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import org.apache.poi.ss.usermodel.DateUtil;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/** Turns the ISO 8601 dates of a strict .xlsx into the day numbers that POI can format. */
final class IsoDates extends XMLFilterImpl {
  private static final double NANOS_PER_DAY = 86_400e9;

  private final boolean from1904;
  private final StringBuilder date = new StringBuilder();
  private boolean inDateCell;
  private boolean inDate;

  IsoDates(XMLReader parser, boolean from1904) {
    super(parser);
    this.from1904 = from1904;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes)
      throws SAXException {
    if (name.equals("c")) {
      inDateCell = "d".equals(attributes.getValue("t"));
    }
    inDate = inDateCell && name.equals("v");
    super.startElement(uri, name, qualified, attributes);
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    if (inDate) {
      date.append(text, start, length);
    } else {
      super.characters(text, start, length);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    if (!date.isEmpty()) {
      char[] number = String.valueOf(dayNumber(date.toString().strip())).toCharArray();
      super.characters(number, 0, number.length);
      date.setLength(0);
    }
    inDate = false;
    super.endElement(uri, name, qualified);
  }

  private double dayNumber(String written) throws SAXException {
    // Excel writes more digits of a second than Java parses.
    String iso = written.replaceFirst("^T|Z$", "").replaceFirst("(\\.\\d{9})\\d++", "$1");
    try {
      return iso.contains("-")
          ? DateUtil.getExcelDate(
              LocalDateTime.parse(iso.contains("T") ? iso : iso + "T00:00"), from1904)
          : LocalTime.parse(iso).toNanoOfDay() / NANOS_PER_DAY;
    } catch (DateTimeParseException e) {
      throw new SAXException("a cell has the date " + written, e);
    }
  }
}
