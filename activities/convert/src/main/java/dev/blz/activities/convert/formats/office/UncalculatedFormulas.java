package dev.blz.activities.convert.formats.office;

import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Gives a cell its formula as its value if it has no other. A program that writes a sheet saves no
 * results, so without this those cells would look empty.
 */
final class UncalculatedFormulas extends XMLFilterImpl {
  private final StringBuilder formula = new StringBuilder();
  private final AttributesImpl cell = new AttributesImpl();
  private String element = "";
  private boolean hasValue;

  UncalculatedFormulas(XMLReader parser) {
    super(parser);
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes)
      throws SAXException {
    element = name;
    if (name.equals("c")) {
      cell.setAttributes(attributes);
      formula.setLength(0);
      // A formula whose result is text has been calculated, even if that text is empty.
      hasValue = "str".equals(attributes.getValue("t"));
    }
    super.startElement(uri, name, qualified, attributes);
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    if (element.equals("f")) {
      formula.append(text, start, length);
    }
    hasValue |= element.equals("v");
    super.characters(text, start, length);
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    element = "";
    super.endElement(uri, name, qualified);
    if (name.equals("c") && !hasValue && !formula.isEmpty()) {
      writeAsText(uri);
    }
  }

  private void writeAsText(String uri) throws SAXException {
    AttributesImpl text = new AttributesImpl();
    text.addAttribute("", "r", "r", "CDATA", cell.getValue("r"));
    text.addAttribute("", "t", "t", "CDATA", "inlineStr");
    char[] value = ("=" + formula).toCharArray();
    super.startElement(uri, "c", "c", text);
    super.startElement(uri, "v", "v", new AttributesImpl());
    super.characters(value, 0, value.length);
    super.endElement(uri, "v", "v");
    super.endElement(uri, "c", "c");
  }
}
