package dev.blz.activities.convert.formats.pdf;

import dev.blz.activities.convert.document.DocumentBuilder;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a PDF's lines as paragraphs, and its monospaced lines as code with their indentation. */
final class PdfBlocks {
  private static final int MAX_INDENT_COLUMNS = 120;

  private final DocumentBuilder document;
  private final boolean findsCode;

  /** The leftmost line of the code that was written last, unless prose has followed it. */
  private @Nullable PdfLine openMargin;

  /** In a document that is monospaced throughout, such as an RFC, the font says nothing. */
  PdfBlocks(DocumentBuilder document, List<PdfLine> allLines) {
    this.document = document;
    this.findsCode =
        allLines.size() < 40
            || allLines.stream().filter(PdfLine::isMonospaced).count() < 0.9 * allLines.size();
  }

  void write(List<PdfLine> lines) {
    for (int at = 0; at < lines.size(); ) {
      List<PdfLine> code =
          findsCode
              ? lines.subList(at, lines.size()).stream().takeWhile(PdfLine::isMonospaced).toList()
              : List.of();
      // One such line within a paragraph is only a long name that filled it.
      if (code.size() > 1 || (code.size() == 1 && code.get(0).startsParagraph())) {
        document.code("", layOut(code));
        at += code.size();
      } else {
        openMargin = null;
        if (lines.get(at).startsParagraph()) {
          document.blank();
        }
        document.text(lines.get(at++).text().replace("\u00AD", ""));
      }
    }
  }

  /** Code that goes on from the previous page keeps that margin, if their columns line up. */
  private double leftMargin(List<PdfLine> code) {
    PdfLine own = Collections.min(code, Comparator.comparingDouble(PdfLine::x));
    double columns = openMargin == null ? -1 : (own.x() - openMargin.x()) / own.charWidth();
    if (openMargin == null || columns < 0 || Math.abs(columns - Math.round(columns)) > 0.1) {
      openMargin = own;
    }
    return openMargin.x();
  }

  private String layOut(List<PdfLine> code) {
    double left = leftMargin(code);
    double leading =
        IntStream.range(1, code.size())
            .mapToDouble(at -> code.get(at).y() - code.get(at - 1).y())
            .filter(gap -> gap > 1)
            .min()
            .orElse(0);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < code.size(); at++) {
      PdfLine line = code.get(at);
      if (at > 0
          && line.y() - code.get(at - 1).y() > 1.5 * Math.min(leading, 2.4 * line.charWidth())) {
        text.append('\n');
      }
      int indent =
          (int) Math.min(MAX_INDENT_COLUMNS, Math.round((line.x() - left) / line.charWidth()));
      text.append(" ".repeat(indent)).append(line.text()).append('\n');
    }
    return text.toString();
  }
}
