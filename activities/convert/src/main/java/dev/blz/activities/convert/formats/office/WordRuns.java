package dev.blz.activities.convert.formats.office;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.MonospacedFonts;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.xwpf.usermodel.IRunElement;
import org.apache.poi.xwpf.usermodel.XWPFFieldRun;
import org.apache.poi.xwpf.usermodel.XWPFHyperlinkRun;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFSDT;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STFldCharType;

/** The text of one paragraph of a .docx, with its emphasis and links. */
final class WordRuns {
  private static final Pattern LINK_FIELD = Pattern.compile("\\s*+HYPERLINK\\s++\"([^\"]++)\"");
  private static final Pattern NOTE_REFERENCE = Pattern.compile("\\[(foot|end)noteRef:(-?\\d++)]");

  private final XWPFParagraph paragraph;
  private final PackagePart owner;

  /** {@code owner} is the part that holds the paragraph, which lists the targets of its links. */
  WordRuns(XWPFParagraph paragraph, PackagePart owner) {
    this.paragraph = paragraph;
    this.owner = owner;
  }

  /** Footnotes and endnotes are counted apart, so their marks must differ. */
  static String noteMark(boolean endnote, Object id) {
    return (endnote ? "[endnote " : "[") + id + "]";
  }

  /** Whether all words are set as code. A paragraph without words gives {@code ifBlank}. */
  boolean isCode(boolean ifBlank) {
    List<XWPFRun> written =
        paragraph.getRuns().stream().filter(run -> !textOf(run).isBlank()).toList();
    return written.isEmpty() ? ifBlank : written.stream().allMatch(WordRuns::isMonospaced);
  }

  String plainText() {
    return paragraph.getIRuns().stream()
        .map(
            element ->
                element instanceof XWPFRun run
                    ? textOf(run)
                    : element instanceof XWPFSDT control ? control.getContent().getText() : "")
        .collect(joining());
  }

  void appendTo(Element parent) {
    StringBuilder openField = new StringBuilder();
    for (IRunElement element : paragraph.getIRuns()) {
      if (element instanceof XWPFRun run) {
        run.getCTR().getInstrTextList().forEach(code -> openField.append(code.getStringValue()));
        new TextRun(
                textOf(run), run.isBold(), run.isItalic(), isMonospaced(run), urlOf(run, openField))
            .appendTo(parent);
        if (run.getCTR().getFldCharList().stream()
            .anyMatch(mark -> STFldCharType.END.equals(mark.getFldCharType()))) {
          openField.setLength(0);
        }
      } else if (element instanceof XWPFSDT control) {
        parent.appendText(control.getContent().getText());
      }
    }
  }

  /** Word stores a link either as an element or as a field whose code names the target. */
  private @Nullable String urlOf(XWPFRun run, CharSequence openField) {
    if (run instanceof XWPFHyperlinkRun link && link.getHyperlinkId() != null) {
      PackageRelationship target = owner.getRelationship(link.getHyperlinkId());
      return target == null
          ? null
          : target.getTargetURI() + (link.getAnchor() == null ? "" : "#" + link.getAnchor());
    }
    Matcher field =
        LINK_FIELD.matcher(
            run instanceof XWPFFieldRun simple
                ? String.valueOf(simple.getFieldInstruction())
                : openField);
    return field.lookingAt() ? field.group(1) : null;
  }

  /** POI also lists the runs that a tracked change deleted or moved away. */
  private static String textOf(XWPFRun run) {
    String holder = run.getCTR().getDomNode().getParentNode().getLocalName();
    return holder.equals("del") || holder.equals("moveFrom") || run.isVanish()
        ? ""
        : NOTE_REFERENCE
            .matcher(run.text())
            .replaceAll(found -> noteMark(found.group(1).equals("end"), found.group(2)));
  }

  private static boolean isMonospaced(XWPFRun run) {
    return MonospacedFonts.includes(run.getFontFamily()) || ParagraphStyles.isCode(run.getStyle());
  }
}
