package dev.blz.activities.convert.formats.pdf;

/**
 * One printed line. Positions are in points, from the top left of its page.
 *
 * @param charWidth the width of each character if all are equally wide, as in code; else 0
 * @param startsParagraph whether a gap or an indent sets it off from the line above
 */
record PdfLine(
    String text,
    int page,
    float x,
    float y,
    float fontSize,
    float charWidth,
    boolean startsParagraph) {
  boolean isMonospaced() {
    return charWidth > 0;
  }

  PdfLine withText(String other) {
    return new PdfLine(other, page, x, y, fontSize, charWidth, startsParagraph);
  }
}
