package dev.blz.activities.convert.formats.office;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.MonospacedFonts;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.formats.archive.Archives;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLDocumentPart;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.xwpf.usermodel.IRunElement;
import org.apache.poi.xwpf.usermodel.XWPFAbstractFootnoteEndnote;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHyperlink;
import org.apache.poi.xwpf.usermodel.XWPFHyperlinkRun;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFSDT;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.xmlbeans.XmlObject;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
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

  private WordReader(XWPFDocument file, RichText document, UnpackLimit limit) {
    this.file = file;
    this.document = document;
    this.limit = limit;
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
    blocks(note.getCTFtnEdn(), text);
    if (text.hasText()) {
      parent.appendChild(text);
      text.child(0).prependText(text.text().startsWith("[") ? "" : "[" + note.getId() + "] ");
    }
  }

  private void blocks(XmlObject container, Element parent) throws IOException {
    for (XmlObject block : WordMarkup.childrenOf(container)) {
      if (block instanceof CTP markup) {
        XWPFParagraph paragraph = new XWPFParagraph(markup, file);
        paragraph(paragraph, parent);
        textBoxes(paragraph, parent);
      } else if (block instanceof CTTbl table) {
        table(table, parent.appendElement("table"));
      } else if (block instanceof CTAltChunk chunk) {
        imported(chunk, parent);
      }
    }
  }

  /** Programs that merge or generate documents put in whole files, for Word to convert. */
  private void imported(CTAltChunk chunk, Element parent) throws IOException {
    POIXMLDocumentPart related = file.getRelationById(chunk.getId());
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
    List<XWPFStyle> styles = stylesOf(paragraph.getStyleID());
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
    List<XWPFRun> written =
        paragraph.getRuns().stream().filter(run -> !textOf(run).isBlank()).toList();
    boolean followsCode =
        parent.lastElementChild() != null
            && requireNonNull(parent.lastElementChild()).nameIs("pre");
    if (level.isPresent()) {
      RichText.heading(parent, level.get() + 1).text(plainText(paragraph));
    } else if (numbering.isPresent()) {
      int depth = numbering.get().isSetIlvl() ? numbering.get().getIlvl().getVal().intValue() : 0;
      int shownDepth = names.stream().mapToInt(ParagraphStyles::listDepth).reduce(depth, Math::max);
      runs(paragraph, RichText.listItem(parent, shownDepth, isNumbered(numbering.get(), depth)));
    } else if (names.stream().anyMatch(ParagraphStyles::isCode)
        || (written.isEmpty()
            ? followsCode
            : written.stream().allMatch(WordReader::isMonospaced))) {
      RichText.codeLine(parent, plainText(paragraph));
    } else {
      runs(paragraph, parent.appendElement("p"));
    }
  }

  /** The style and those that it is based on. */
  private List<XWPFStyle> stylesOf(@Nullable String id) {
    return file.getStyles() == null
        ? List.of()
        : Stream.iterate(
                file.getStyles().getStyle(id),
                Objects::nonNull,
                style -> file.getStyles().getStyle(style.getBasisStyleID()))
            .limit(MAX_STYLE_CHAIN)
            .toList();
  }

  private boolean isNumbered(CTNumPr item, int depth) {
    return Optional.ofNullable(file.getNumbering())
        .map(numbering -> numbering.getAbstractNumID(item.getNumId().getVal()))
        .map(id -> file.getNumbering().getAbstractNum(id))
        .flatMap(
            list ->
                list.getCTAbstractNum().getLvlList().stream().skip(Math.max(0, depth)).findFirst())
        .filter(
            level ->
                level.isSetNumFmt()
                    && !level.getNumFmt().getVal().toString().matches("bullet|none"))
        .isPresent();
  }

  private void runs(XWPFParagraph paragraph, Element parent) {
    for (IRunElement element : paragraph.getIRuns()) {
      if (element instanceof XWPFRun run) {
        XWPFHyperlink link =
            run instanceof XWPFHyperlinkRun linked ? linked.getHyperlink(file) : null;
        new TextRun(
                textOf(run),
                run.isBold(),
                run.isItalic(),
                isMonospaced(run),
                link == null ? null : link.getURL())
            .appendTo(parent);
      } else if (element instanceof XWPFSDT control) {
        parent.appendText(control.getContent().getText());
      }
    }
  }

  /** A text box is stored twice, for new and for old versions of Word. */
  private static void textBoxes(XWPFParagraph paragraph, Element parent) {
    Set<String> written = new HashSet<>();
    for (XmlObject box :
        paragraph
            .getCTP()
            .selectPath(
                "declare namespace w='http://schemas.openxmlformats.org/wordprocessingml/2006/main' .//w:txbxContent//w:p")) {
      String text =
          Jsoup.parse(box.xmlText(), "", Parser.xmlParser()).select("*|t").stream()
              .map(Element::wholeText)
              .collect(joining());
      if (written.add(text)) {
        parent.appendElement("p").text(text);
      }
    }
  }

  private void table(CTTbl table, Element element) throws IOException {
    for (CTRow row : WordMarkup.childrenOf(table, CTRow.class)) {
      String tag = element.childrenSize() == 0 ? "th" : "td";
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

  private static String plainText(XWPFParagraph paragraph) {
    return paragraph.getIRuns().stream()
        .map(
            element ->
                element instanceof XWPFRun run
                    ? textOf(run)
                    : element instanceof XWPFSDT control ? control.getContent().getText() : "")
        .collect(joining());
  }

  /** POI also lists the runs that a tracked change deleted or moved away. */
  private static String textOf(XWPFRun run) {
    boolean removed =
        run.getCTR().getDomNode().getParentNode().getLocalName().matches("del|moveFrom");
    return removed || run.isVanish()
        ? ""
        : run.text().replaceAll("\\[(?:foot|end)noteRef:(\\d++)]", "[$1]");
  }

  private static boolean isMonospaced(XWPFRun run) {
    return MonospacedFonts.includes(run.getFontFamily()) || ParagraphStyles.isCode(run.getStyle());
  }
}
