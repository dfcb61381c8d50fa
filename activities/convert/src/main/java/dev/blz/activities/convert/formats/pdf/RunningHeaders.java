package dev.blz.activities.convert.formats.pdf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the headers, footers and page numbers that repeat from page to page. */
final class RunningHeaders {
  private static final int MIN_PAGES = 3;
  private static final int ROUNDS = 2;
  private static final Pattern NUMBER = Pattern.compile("\\d++|^[ivxlc]++\\b|\\b[ivxlc]++$");

  private RunningHeaders() {}

  /** A header may have two lines, so the outermost lines are looked at twice. */
  static List<PdfLine> remove(List<PdfLine> lines) {
    List<PdfLine> kept = lines;
    float bodySize =
        lines.stream()
            .map(PdfLine::fontSize)
            .sorted()
            .skip(lines.size() / 2)
            .findFirst()
            .orElse(0f);
    for (int round = 0; round < ROUNDS; round++) {
      Collection<List<PdfLine>> pages =
          kept.stream().collect(Collectors.groupingBy(PdfLine::page)).values();
      Set<PdfLine> running = new HashSet<>(atEdge(pages, 1, bodySize));
      running.addAll(atEdge(pages, -1, bodySize));
      kept = kept.stream().filter(line -> !running.contains(line)).toList();
    }
    return kept.isEmpty() ? lines : kept;
  }

  /**
   * Takes each page's outermost lines that stand apart from its text, and groups them by height. At
   * a height where most repeat, but for their numbers, those that repeat or are numbered go.
   *
   * @param direction 1 for the top edge, -1 for the bottom
   */
  private static List<PdfLine> atEdge(
      Collection<List<PdfLine>> pages, int direction, float bodySize) {
    Map<Integer, List<PdfLine>> byHeight = new HashMap<>();
    for (List<PdfLine> page : pages) {
      double edge = page.stream().mapToDouble(line -> line.y() * direction).min().orElseThrow();
      boolean apart =
          page.stream()
              .mapToDouble(line -> line.y() * direction - edge)
              .noneMatch(gap -> gap >= 2 && gap < 1.6 * bodySize);
      page.stream()
          .filter(
              line ->
                  line.y() * direction - edge < 2
                      && line.fontSize() <= 1.25 * bodySize
                      && (apart || line.fontSize() < bodySize || wording(line).equals("#")))
          .forEach(
              line ->
                  byHeight
                      .computeIfAbsent(Math.round(line.y() / 4), unused -> new ArrayList<>())
                      .add(line));
    }
    return byHeight.values().stream()
        .filter(band -> band.size() >= MIN_PAGES)
        .flatMap(band -> repeated(band, pages.size()))
        .toList();
  }

  private static Stream<PdfLine> repeated(List<PdfLine> band, int pageCount) {
    Map<String, Long> byWording =
        band.stream()
            .collect(Collectors.groupingBy(RunningHeaders::wording, Collectors.counting()));
    Map<Long, Long> byOffset =
        band.stream()
            .flatMap(RunningHeaders::pageOffsets)
            .collect(Collectors.groupingBy(offset -> offset, Collectors.counting()));
    List<PdfLine> repeating =
        band.stream()
            .filter(
                line ->
                    byWording.getOrDefault(wording(line), 0L) > 1
                        || pageOffsets(line)
                            .anyMatch(offset -> byOffset.getOrDefault(offset, 0L) >= MIN_PAGES))
            .toList();
    return repeating.size() * 3 >= band.size() * 2 && repeating.size() * 4 >= pageCount
        ? repeating.stream()
        : Stream.empty();
  }

  /**
   * How far a number at either end of the line is from its page's, which is steady for a page
   * number.
   */
  private static Stream<Long> pageOffsets(PdfLine line) {
    return Stream.of(line.text().replaceFirst("\\D.*", ""), line.text().replaceFirst(".*\\D", ""))
        .filter(digits -> digits.matches("\\d{1,5}"))
        .distinct()
        .map(digits -> Long.parseLong(digits) - line.page());
  }

  private static String wording(PdfLine line) {
    return NUMBER.matcher(line.text()).replaceAll("#");
  }
}
