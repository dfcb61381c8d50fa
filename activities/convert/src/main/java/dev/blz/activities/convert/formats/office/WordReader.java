package dev.blz.activities.convert.formats.office;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.formats.archive.Archives;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLDocumentPart;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.xwpf.usermodel.XWPFAbstractFootnoteEndnote;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFEndnote;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.xmlbeans.XmlObject;
import org.jsoup.nodes.Element;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTAltChunk;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTNumPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTP;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPPrBase;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTRow;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTbl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTc;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTcPr;

/** Reads a .docx as it shows with all changes accepted: headings, lists, tables, code and notes. */
final class WordReader {
  private static final int MAX_STYLE_CHAIN = 10;
  private static final int BODY_TEXT_LEVEL = 9;

  private final XWPFDocument file;
  private final RichText document;
  private final UnpackLimit limit;
  private final WordNumbering numbers;
  private final Map<String, List<XWPFStyle>> styleChains = new HashMap<>();
  private final Drawings drawings = new Drawings();

  /** The part that is being read. The body and the notes each have their own links. */
  private POIXMLDocumentPart owner;

  private WordReader(XWPFDocument file, RichText document, UnpackLimit limit) {
    this.file = file;
    this.document = document;
    this.limit = limit;
    this.numbers = new WordNumbering(file.getNumbering());
    this.owner = file;
  }

  /** {@code limit} applies to the Word files that this one holds. */
  static void read(XWPFDocument file, RichText document, UnpackLimit limit) throws IOException {
    WordReader reader = new WordReader(file, document, limit);
    reader.blocks(file.getDocument().getBody(), document.body());
    for (List<? extends XWPFAbstractFootnoteEndnote> notes :
        List.of(file.getFootnotes(), file.getEndnotes())) {
      for (XWPFAbstractFootnoteEndnote note : notes) {
        reader.note(note, document.body());
      }
    }
  }

  private void note(XWPFAbstractFootnoteEndnote note, Element parent) throws IOException {
    Element text = new Element("div");
    owner = note.getPart();
    blocks(note.getCTFtnEdn(), text);
    if (text.hasText()) {
      parent.appendChild(text);
      text.child(0)
          .prependText(
              text.text().startsWith("[")
                  ? ""
                  : WordRuns.noteMark(note instanceof XWPFEndnote, note.getId()) + " ");
    }
  }

  private void blocks(XmlObject container, Element parent) throws IOException {
    for (XmlObject block : WordMarkup.childrenOf(container)) {
      if (block instanceof CTP markup) {
        paragraph(new XWPFParagraph(markup, file), parent);
        WordMarkup.drawingsIn(markup)
            .forEach(xml -> drawings.write(xml, owner.getPackagePart(), parent));
      } else if (block instanceof CTTbl table) {
        table(table, parent.appendElement("table"));
      } else if (block instanceof CTAltChunk chunk) {
        imported(chunk, parent);
      }
    }
  }

  /** Programs that merge or generate documents put in whole files, for Word to convert. */
  private void imported(CTAltChunk chunk, Element parent) throws IOException {
    POIXMLDocumentPart related = owner.getRelationById(chunk.getId());
    if (related == null) {
      notIncluded("a part that the file lacks", parent);
      return;
    }
    PackagePart part = related.getPackagePart();
    byte[] bytes;
    try (InputStream content = limit.counting(part.getInputStream())) {
      bytes = content.readAllBytes();
    }
    if (Archives.isZip(bytes)) {
      RichText inner = document.part();
      OfficeReader.readZipped(bytes, limit, inner, new SheetWriter(inner, 0));
      parent.appendChildren(inner.body().childNodes());
    } else {
      ImportedContent.read(part.getContentType(), bytes)
          .ifPresentOrElse(
              parent::appendChild, () -> notIncluded(part.getPartName().getName(), parent));
    }
  }

  private void notIncluded(String part, Element parent) {
    parent.appendElement("p").text("Not included: " + part);
    document.warn(
        "Not included: " + SafeText.line(part) + ". Saving the file in Word converts it.");
  }

  private void paragraph(XWPFParagraph paragraph, Element parent) {
    List<XWPFStyle> styles =
        styleChains.computeIfAbsent(requireNonNullElse(paragraph.getStyleID(), ""), this::stylesOf);
    List<String> names =
        Stream.concat(styles.stream().map(XWPFStyle::getName), Stream.of(paragraph.getStyleID()))
            .filter(Objects::nonNull)
            .toList();
    List<CTPPrBase> properties =
        Stream.<CTPPrBase>concat(
                Stream.of(paragraph.getCTP().getPPr()),
                styles.stream().map(style -> style.getCTStyle().getPPr()))
            .filter(Objects::nonNull)
            .toList();
    Optional<Integer> level =
        properties.stream()
            .filter(CTPPrBase::isSetOutlineLvl)
            .map(own -> own.getOutlineLvl().getVal().intValue() + 1)
            .findFirst()
            .or(
                () ->
                    names.stream()
                        .flatMap(name -> ParagraphStyles.outlineLevel(name).stream())
                        .findFirst())
            .filter(found -> found <= BODY_TEXT_LEVEL);
    Optional<CTNumPr> numbering =
        properties.stream()
            .map(CTPPrBase::getNumPr)
            .filter(own -> own != null && own.isSetNumId())
            .findFirst()
            .filter(own -> own.getNumId().getVal().signum() > 0);
    int depth =
        properties.stream()
            .map(CTPPrBase::getNumPr)
            .filter(own -> own != null && own.isSetIlvl())
            .map(own -> own.getIlvl().getVal().intValue())
            .findFirst()
            .orElse(0);
    Optional<WordNumbering.Item> item =
        numbering.flatMap(list -> numbers.next(list.getNumId().getVal(), depth));
    WordRuns runs = new WordRuns(paragraph, owner.getPackagePart());
    boolean followsCode =
        parent.lastElementChild() != null
            && requireNonNull(parent.lastElementChild()).nameIs("pre");
    if (level.isPresent()) {
      String title = runs.plainText();
      String number = item.filter(any -> !title.isBlank()).map(own -> own.label() + " ").orElse("");
      RichText.heading(parent, level.get() + 1).text(number + title);
    } else if (numbering.isPresent()) {
      int shownDepth = names.stream().mapToInt(ParagraphStyles::listDepth).reduce(depth, Math::max);
      runs.appendTo(
          item.map(own -> RichText.numberedItem(parent, shownDepth, own.number()))
              .orElseGet(() -> RichText.listItem(parent, shownDepth, false)));
    } else if (names.stream().anyMatch(ParagraphStyles::isCode) || runs.isCode(followsCode)) {
      RichText.codeLine(parent, runs.plainText());
    } else {
      runs.appendTo(parent.appendElement("p"));
    }
  }

  /** The style and those that it is based on. POI searches all styles for each. */
  private List<XWPFStyle> stylesOf(String id) {
    return file.getStyles() == null
        ? List.of()
        : Stream.iterate(
                file.getStyles().getStyle(id),
                Objects::nonNull,
                style -> file.getStyles().getStyle(style.getBasisStyleID()))
            .limit(MAX_STYLE_CHAIN)
            .toList();
  }

  private void table(CTTbl table, Element element) throws IOException {
    for (CTRow row : WordMarkup.childrenOf(table, CTRow.class)) {
      String tag = element.firstElementChild() == null ? "th" : "td";
      Element line = element.appendElement("tr");
      for (CTTc cell : WordMarkup.childrenOf(row, CTTc.class)) {
        Element holder = line.appendElement(tag);
        CTTcPr properties = cell.getTcPr();
        if (properties != null && properties.isSetGridSpan()) {
          holder.attr("colspan", properties.getGridSpan().getVal().toString());
        }
        blocks(cell, holder);
      }
    }
  }
}
