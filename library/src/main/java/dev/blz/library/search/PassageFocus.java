package dev.blz.library.search;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.index.Passage;
import dev.blz.library.index.Passage.Boundary;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.LexicalRanking.WeightedTerm;
import java.util.List;
import java.util.Map;

/**
 * The part of a passage that answers a query.
 *
 * @param lines in the page
 * @param boundary the nearest heading or definition above the best match
 */
record PassageFocus(LineRange lines, Boundary boundary, String snippet, List<Hit.Span> matches) {
  /** A match in a heading or a defined term counts for more than one in the text below it. */
  private static final float LABEL_BOOST = 1.5f;

  static PassageFocus of(
      Passage passage, Map<String, WeightedTerm> weights, SearchRequest request) {
    SnippetFinder snippets = new SnippetFinder(passage.lines(), weights);
    int first = passage.range().first();
    List<Boundary> boundaries = passage.boundaries();
    int bestBoundary = -1;
    SnippetFinder.Window best = new SnippetFinder.Window(0, 0, -1);
    for (int at = 0; at < boundaries.size(); at++) {
      int start = boundaries.get(at).line() - first;
      int end =
          at + 1 < boundaries.size()
              ? boundaries.get(at + 1).line() - first
              : passage.lines().size();
      boolean labelled = at > 0 || boundaries.get(at).heading();
      float label =
          labelled
              ? LABEL_BOOST
                  * snippets.bestWindow(start, start + 1, HitBuilder.snippetLength(request)).score()
              : 0;
      SnippetFinder.Window window =
          snippets.bestWindow(start, end, HitBuilder.snippetLength(request));
      float score =
          request.reach == Reach.HEADINGS
              ? (boundaries.get(at).heading() ? label : 0)
              : label + window.score();
      if (score > best.score() && request.levels.admits(boundaries.get(at).path())) {
        bestBoundary = at;
        best =
            label >= window.score()
                ? new SnippetFinder.Window(
                    snippets.lineStart(start), snippets.lineStart(start), score)
                : new SnippetFinder.Window(window.start(), window.end(), score);
      }
    }
    LineRange lines = sectionAround(passage, Math.max(0, bestBoundary));
    Hit.Span whole =
        new Hit.Span(
            snippets.lineStart(lines.first() - first),
            snippets.lineStart(lines.last() - first + 1) - 1);
    return withSnippet(
        lines, boundaries.get(Math.max(0, bestBoundary)), snippets, whole, best, request);
  }

  /** Focuses on the start of lines that were found through their {@code llms.txt} entry. */
  static PassageFocus ofOpening(
      List<String> lines, Boundary top, Map<String, WeightedTerm> weights, SearchRequest request) {
    SnippetFinder snippets = new SnippetFinder(lines, weights);
    Hit.Span whole = new Hit.Span(0, snippets.lineStart(lines.size()) - 1);
    return withSnippet(
        new LineRange(1, lines.size()),
        top,
        snippets,
        whole,
        new SnippetFinder.Window(0, 0, 0),
        request);
  }

  private static PassageFocus withSnippet(
      LineRange lines,
      Boundary boundary,
      SnippetFinder snippets,
      Hit.Span whole,
      SnippetFinder.Window best,
      SearchRequest request) {
    Hit.Span shown =
        request.maxTokens != null
            ? whole
            : snippets.snippet(
                best, whole, HitBuilder.snippetLength(request), request.snippetLines);
    return new PassageFocus(lines, boundary, snippets.text(shown), snippets.matchesIn(shown));
  }

  /** Returns the passage's lines of the section that holds a boundary, with its subsections. */
  private static LineRange sectionAround(Passage passage, int boundary) {
    List<Boundary> boundaries = passage.boundaries();
    int start = boundary;
    while (start > 0 && !boundaries.get(start).heading()) {
      start--;
    }
    int depth = boundaries.get(start).path().size();
    int first = boundaries.get(start).line();
    int last =
        boundaries.stream()
            .skip(boundary + 1L)
            .filter(next -> next.heading() && next.path().size() <= depth)
            .findFirst()
            .map(next -> next.line() - 1)
            .orElse(passage.range().last());
    while (last > first && passage.lines().get(last - passage.range().first()).isBlank()) {
      last--;
    }
    return last == first ? passage.range() : new LineRange(first, last);
  }
}
