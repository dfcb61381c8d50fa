package dev.blz.activities.convert.formats.pdf;

import dev.blz.activities.convert.document.MonospacedFonts;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/**
 * Has PDFBox find the lines of a PDF, and keeps where each stands and whether it looks like code.
 */
final class PdfLineCollector extends PDFTextStripper {
  private static final Pattern DOT_LEADER = Pattern.compile("\\.(?: ?\\.){4}[. ]*+");

  /** The share of a line's characters that must be monospaced, as code may have a symbol in it. */
  private static final double MONOSPACED_SHARE = 0.9;

  private static final int MAX_GAP_COLUMNS = 200;

  private final List<PdfLine> lines = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final List<TextPosition> glyphs = new ArrayList<>();
  private final Map<PDFont, Boolean> monospaced = new HashMap<>();
  private boolean startsParagraph = true;

  static List<PdfLine> linesOf(PDDocument pdf) throws IOException {
    PdfLineCollector collector = new PdfLineCollector();
    collector.writeText(pdf, Writer.nullWriter());
    return collector.lines;
  }

  /** Turned text only forms lines when it is sorted, which would mix the columns of other pages. */
  @Override
  protected void writePage() throws IOException {
    List<TextPosition> all = getCharactersByArticle().stream().flatMap(List::stream).toList();
    setSortByPosition(
        all.stream().filter(glyph -> glyph.getDir() != glyph.getRotation()).count() * 2
            > all.size());
    super.writePage();
  }

  @Override
  protected void writeString(String word, List<TextPosition> positions) {
    text.append(word);
    glyphs.addAll(positions);
  }

  @Override
  protected void writeWordSeparator() {
    text.append(' ');
  }

  @Override
  protected void writeLineSeparator() {
    endLine();
  }

  @Override
  protected void writeParagraphEnd() {
    endLine();
    startsParagraph = true;
  }

  @Override
  protected void endPage(PDPage page) {
    writeParagraphEnd();
    monospaced.clear();
  }

  private void endLine() {
    List<TextPosition> inked =
        glyphs.stream()
            .filter(glyph -> !glyph.getUnicode().replace('\u00A0', ' ').isBlank())
            .toList();
    if (!inked.isEmpty()) {
      List<TextPosition> fixed =
          inked.stream()
              .filter(
                  glyph ->
                      monospaced.computeIfAbsent(glyph.getFont(), PdfLineCollector::isMonospaced))
              .toList();
      float width =
          fixed.size() >= MONOSPACED_SHARE * inked.size() ? fixed.get(0).getWidthDirAdj() : 0;
      TextPosition first = inked.get(0);
      String words =
          width > 0 ? inColumns(inked, width) : DOT_LEADER.matcher(text).replaceAll("… ").strip();
      lines.add(
          new PdfLine(
              words,
              getCurrentPageNo(),
              first.getXDirAdj(),
              first.getYDirAdj(),
              medianSize(inked),
              width,
              startsParagraph));
      startsParagraph = false;
    }
    text.setLength(0);
    glyphs.clear();
  }

  /** A line may start with a large initial or a symbol of a formula. */
  private static float medianSize(List<TextPosition> glyphs) {
    return glyphs.stream()
        .map(TextPosition::getFontSizeInPt)
        .sorted()
        .toList()
        .get(glyphs.size() / 2);
  }

  /** Most PDFs have no space characters, so the spaces of code are measured. */
  private static String inColumns(List<TextPosition> glyphs, float width) {
    StringBuilder code = new StringBuilder();
    float end = glyphs.get(0).getXDirAdj();
    for (TextPosition glyph : glyphs) {
      int spaces = Math.round((glyph.getXDirAdj() - end) / width);
      code.append(" ".repeat(Math.max(0, Math.min(spaces, MAX_GAP_COLUMNS))));
      code.append(Normalizer.normalize(glyph.getUnicode(), Normalizer.Form.NFKC));
      end = glyph.getXDirAdj() + glyph.getWidthDirAdj();
    }
    // TeX prints the plain quotes of code with these glyphs.
    return code.toString().replace('”', '"').replace('’', '\'');
  }

  /**
   * The fixed-pitch flag is also set on many Chinese and Japanese fonts, whose glyphs are square.
   */
  private static boolean isMonospaced(PDFont font) {
    return MonospacedFonts.includes(font.getName())
        || (font.getFontDescriptor() != null
            && font.getFontDescriptor().isFixedPitch()
            && font.getAverageFontWidth() < 700);
  }
}
