package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.llms.PageMarker.Style;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds out by what a full text marks its pages. */
final class MarkerDetector {
  /** A text with this many H1s for each marker has only stray markers, such as credits. */
  private static final int STRAY = 5;

  private final Map<Style, Integer> counts = new EnumMap<>(Style.class);
  private int titles;
  private int pagesWithUrl;
  private boolean endsInSource;

  private MarkerDetector() {}

  static MarkerDetector of(LookaheadLines lines) {
    MarkerDetector census = new MarkerDetector();
    census.titles = new FullTextSplitter(lines, EnumSet.allOf(Style.class), census::count).run();
    return census;
  }

  private void count(FullTextSplitter.Piece piece) {
    if (piece.style() != null && !piece.continues()) {
      counts.merge(piece.style(), 1, Integer::sum);
      pagesWithUrl += piece.target() == null ? 0 : 1;
    }
    endsInSource = lastSource(piece.text()).isPresent();
  }

  /** The URL of a {@code Source:} line that ends a text. */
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

  /** The styles of marker to cut at; none where the H1s are the better guide. */
  Set<Style> styles() {
    Set<Style> styles = EnumSet.allOf(Style.class);
    // A lone credit that happens to end a page must not give its URL to the next.
    if (signsPagesAtTheEnd() || countOf(Style.SOURCE_FIRST) * 2 < marked()) {
      styles.remove(Style.SOURCE_FIRST);
    }
    int marked = styles.stream().mapToInt(this::countOf).sum();
    return marked * STRAY < titles || marked == 0 || (marked == 1 && titles > 2)
        ? Set.of()
        : styles;
  }

  /** Whether each page's {@code Source:} line stands below it. */
  boolean signsPagesAtTheEnd() {
    return endsInSource && countOf(Style.SOURCE_FIRST) * 2 > marked();
  }

  int titles() {
    return titles;
  }

  int pagesWithUrl() {
    return pagesWithUrl;
  }

  private int marked() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  private int countOf(Style style) {
    return counts.getOrDefault(style, 0);
  }
}
