package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.llms.PageMarker.Style;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Detects which styles of page marker a full text uses, by counting them in a first pass. */
final class MarkerDetector {
  /** With more H1 headings than this for each marker, the markers are incidental, like credits. */
  private static final int MAX_H1_PER_MARKER = 5;

  private final Map<Style, Integer> counts = new EnumMap<>(Style.class);
  private int h1Count;
  private int pagesWithUrl;
  private boolean endsInSource;

  private MarkerDetector() {}

  static MarkerDetector of(LookaheadLines lines) {
    MarkerDetector detector = new MarkerDetector();
    detector.h1Count =
        new FullTextSplitter(lines, EnumSet.allOf(Style.class), detector::count).run();
    return detector;
  }

  private void count(FullTextSplitter.Piece piece) {
    if (piece.style() != null && !piece.continues()) {
      counts.merge(piece.style(), 1, Integer::sum);
      pagesWithUrl += piece.target() == null ? 0 : 1;
    }
    endsInSource = lastSource(piece.text()).isPresent();
  }

  /** Returns the URL of a {@code Source:} line that ends a text. */
  static Optional<String> lastSource(String text) {
    int end = text.length();
    while (end > 0) {
      int start = text.lastIndexOf('\n', end - 1) + 1;
      String line = text.substring(start, end);
      if (!line.isBlank() && !PageMarker.isRule(line)) {
        return PageMarker.sourceIn(line);
      }
      end = start - 1;
    }
    return Optional.empty();
  }

  /** Returns the marker styles to split at, or none if the H1 headings mark the pages better. */
  Set<Style> styles() {
    Set<Style> styles = EnumSet.allOf(Style.class);
    // A rare Source: line is a credit at the end of a page, not the URL of the next page.
    if (sourceFollowsPage() || countOf(Style.SOURCE_FIRST) * 2 < markerCount()) {
      styles.remove(Style.SOURCE_FIRST);
    }
    int marked = styles.stream().mapToInt(this::countOf).sum();
    return marked * MAX_H1_PER_MARKER < h1Count || marked == 0 || (marked == 1 && h1Count > 2)
        ? Set.of()
        : styles;
  }

  /** Whether each {@code Source:} line follows its page rather than preceding it. */
  boolean sourceFollowsPage() {
    return endsInSource && countOf(Style.SOURCE_FIRST) * 2 > markerCount();
  }

  int h1Count() {
    return h1Count;
  }

  int pagesWithUrl() {
    return pagesWithUrl;
  }

  private int markerCount() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  private int countOf(Style style) {
    return counts.getOrDefault(style, 0);
  }
}
