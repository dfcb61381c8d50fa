package dev.blz.activities.convert.formats.office;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.MonospacedFonts;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.xwpf.usermodel.IBodyElement;
import org.apache.poi.xwpf.usermodel.ICell;
import org.apache.poi.xwpf.usermodel.IRunElement;
import org.apache.poi.xwpf.usermodel.XWPFAbstractFootnoteEndnote;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHyperlink;
import org.apache.poi.xwpf.usermodel.XWPFHyperlinkRun;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFSDT;
import org.apache.poi.xwpf.usermodel.XWPFSDTCell;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.apache.xmlbeans.XmlObject;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTNumPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPPrBase;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTcPr;

/** Reads a .docx as it shows with all changes accepted: headings, lists, tables, code and notes. */
final class WordReader {
  private static final int MAX_STYLE_CHAIN = 10;
  private static final int BODY_TEXT_LEVEL = 9;

  private final XWPFDocument file;

  private WordReader(XWPFDocument file) {
    this.file = file;
  }

  static void read(XWPFDocument file, RichText document) {
    WordReader reader = new WordReader(file);
    reader.blocks(file.getBodyElements(), document.body());
    Stream.<XWPFAbstractFootnoteEndnote>concat(
            file.getFootnotes().stream(), file.getEndnotes().stream())
        .forEach(note -> reader.note(note, document.body()));
  }

  private void note(XWPFAbstractFootnoteEndnote note, Element parent) {
    Element text = new Element("div");
    blocks(note.getBodyElements(), text);
    if (text.hasText()) {
      parent.appendChild(text);
      text.child(0).prependText(text.text().startsWith("[") ? "" : "[" + note.getId() + "] ");
    }
  }

  private void blocks(List<IBodyElement> elements, Element parent) {
    for (IBodyElement element : elements) {
      if (element instanceof XWPFParagraph paragraph) {
        paragraph(paragraph, parent);
        textBoxes(paragraph, parent);
      } else if (element instanceof XWPFTable table) {
        table(table, parent.appendElement("table"));
      } else if (element instanceof XWPFSDT control) {
        control
            .getContent()
            .getText()
            .lines()
            .forEach(line -> parent.appendElement("p").text(line));
      }
    }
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

  private void table(XWPFTable table, Element element) {
    for (XWPFTableRow row : table.getRows()) {
      String tag = element.childrenSize() == 0 ? "th" : "td";
      Element line = element.appendElement("tr");
      for (ICell cell : row.getTableICells()) {
        Element holder = line.appendElement(tag);
        if (cell instanceof XWPFSDTCell control) {
          holder.text(control.getContent().getText());
        } else if (cell instanceof XWPFTableCell plain) {
          CTTcPr properties = plain.getCTTc().getTcPr();
          if (properties != null && properties.isSetGridSpan()) {
            holder.attr("colspan", properties.getGridSpan().getVal().toString());
          }
          blocks(plain.getBodyElements(), holder);
        }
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
