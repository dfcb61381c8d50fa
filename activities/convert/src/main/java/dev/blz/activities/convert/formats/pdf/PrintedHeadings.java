package dev.blz.activities.convert.formats.pdf;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.summingInt;
import static java.util.stream.Collectors.toList;

import dev.blz.activities.convert.formats.pdf.PdfOutline.Bookmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The headings of a PDF that has no outline, told by their larger type.
 *
 * @param lines all lines, with each heading joined into one
 * @param outline the bookmarks that the PDF would have, by page
 */
record PrintedHeadings(List<PdfLine> lines, Map<Integer, List<Bookmark>> outline) {
  private static final double MIN_ENLARGEMENT = 1.15;
  private static final int MAX_LINES = 3;
  private static final int MAX_CHARS = 150;
  private static final int MAX_DEPTH = 3;
  private static final int MAX_PAGES_PER_HEADING = 10;

  /** Returns nothing if there are too few to divide the text, as when only the cover has any. */
  static Optional<PrintedHeadings> find(List<PdfLine> printed, int pageCount) {
    float bodySize = commonestSize(printed);
    List<PdfLine> lines = new ArrayList<>();
    List<PdfLine> headings = new ArrayList<>();
    for (int at = 0; at < printed.size(); ) {
      List<PdfLine> block = printed.subList(at, endOfBlock(printed, at));
      PdfLine joined =
          block.get(0).withText(block.stream().map(PdfLine::text).collect(joining(" ")));
      if (joined.fontSize() >= MIN_ENLARGEMENT * bodySize
          && block.size() <= MAX_LINES
          && readsAsHeading(joined)) {
        headings.add(joined);
        lines.add(joined);
      } else {
        lines.addAll(block);
      }
      at += block.size();
    }
    return headings.size() < Math.max(2, pageCount / MAX_PAGES_PER_HEADING)
        ? Optional.empty()
        : Optional.of(new PrintedHeadings(lines, outlineOf(headings)));
  }

  private static float commonestSize(List<PdfLine> lines) {
    return lines.stream()
        .filter(line -> !line.isMonospaced())
        .collect(
            groupingBy(PdfLine::fontSize, TreeMap::new, summingInt(line -> line.text().length())))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .filter(size -> size > 0)
        .orElse(Float.POSITIVE_INFINITY);
  }

  /** A block is a run of lines of one size, each just below the last. */
  private static int endOfBlock(List<PdfLine> lines, int start) {
    int end = start + 1;
    while (end < lines.size() && follows(lines.get(end - 1), lines.get(end))) {
      end++;
    }
    return end;
  }

  private static boolean follows(PdfLine above, PdfLine line) {
    float gap = line.y() - above.y();
    return line.page() == above.page()
        && Math.abs(line.fontSize() - above.fontSize()) < 0.1
        && gap > 0
        && gap < 1.6 * line.fontSize();
  }

  /** Formulas, sentences and the entries of a table of contents may be large too. */
  private static boolean readsAsHeading(PdfLine line) {
    String text = line.text();
    long letters = text.codePoints().filter(Character::isLetter).count();
    return text.length() <= MAX_CHARS
        && letters >= 2
        && 3 * letters >= text.length()
        && !line.isMonospaced()
        && !text.matches(".*[…=].*|.*[.,;]");
  }

  /** A size that is used only once, such as that of the title, is no level of its own. */
  private static Map<Integer, List<Bookmark>> outlineOf(List<PdfLine> headings) {
    TreeMap<Float, Long> levels =
        headings.stream().collect(groupingBy(PdfLine::fontSize, TreeMap::new, counting()));
    levels.values().removeIf(uses -> uses == 1);
    return headings.stream()
        .collect(
            groupingBy(
                PdfLine::page,
                mapping(
                    line ->
                        new Bookmark(
                            Math.min(MAX_DEPTH, levels.tailMap(line.fontSize(), false).size()),
                            line.text()),
                    toList())));
  }
}
