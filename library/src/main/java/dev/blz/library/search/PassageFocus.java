package dev.blz.library.search;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.index.Passage;
import dev.blz.library.index.Passage.Mark;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.LexicalRanking.Match;
import java.util.List;
import java.util.Map;

/**
 * The part of a passage that answers a query.
 *
 * @param lines in the page
 * @param mark the nearest heading or definition above the best match
 */
record PassageFocus(LineRange lines, Mark mark, String snippet, List<Hit.Span> matches) {
  /** A match on a heading or a defined term says more than one in the text below it. */
  private static final float LABEL_BONUS = 1.5f;

  static PassageFocus of(Passage passage, Map<String, Match> weights, SearchRequest request) {
    MatchedText matched = new MatchedText(passage.lines(), weights);
    int first = passage.range().first();
    List<Mark> marks = passage.marks();
    int bestMark = -1;
    MatchedText.Window best = new MatchedText.Window(0, 0, -1);
    for (int at = 0; at < marks.size(); at++) {
      int start = marks.get(at).line() - first;
      int end = at + 1 < marks.size() ? marks.get(at + 1).line() - first : passage.lines().size();
      boolean labelled = at > 0 || marks.get(at).heading();
      float label =
          labelled
              ? LABEL_BONUS
                  * matched.bestWindow(start, start + 1, HitBuilder.snippetLength(request)).score()
              : 0;
      MatchedText.Window window = matched.bestWindow(start, end, HitBuilder.snippetLength(request));
      float score =
          request.reach == Reach.HEADINGS
              ? (marks.get(at).heading() ? label : 0)
              : label + window.score();
      if (score > best.score() && request.levels.admits(marks.get(at).path())) {
        bestMark = at;
        best =
            label >= window.score()
                ? new MatchedText.Window(matched.lineStart(start), matched.lineStart(start), score)
                : new MatchedText.Window(window.start(), window.end(), score);
      }
    }
    LineRange lines = sectionAround(passage, Math.max(0, bestMark));
    Hit.Span whole =
        new Hit.Span(
            matched.lineStart(lines.first() - first),
            matched.lineStart(lines.last() - first + 1) - 1);
    return showing(lines, marks.get(Math.max(0, bestMark)), matched, whole, best, request);
  }

  /** The start of some lines that were chosen by other means than their words. */
  static PassageFocus ofOpening(
      List<String> lines, Mark top, Map<String, Match> weights, SearchRequest request) {
    MatchedText matched = new MatchedText(lines, weights);
    Hit.Span whole = new Hit.Span(0, matched.lineStart(lines.size()) - 1);
    return showing(
        new LineRange(1, lines.size()),
        top,
        matched,
        whole,
        new MatchedText.Window(0, 0, 0),
        request);
  }

  private static PassageFocus showing(
      LineRange lines,
      Mark mark,
      MatchedText matched,
      Hit.Span whole,
      MatchedText.Window best,
      SearchRequest request) {
    Hit.Span shown =
        request.maxTokens != null
            ? whole
            : matched.snippet(best, whole, HitBuilder.snippetLength(request), request.snippetLines);
    return new PassageFocus(lines, mark, matched.text(shown), matched.matchesIn(shown));
  }

  /** The lines, within the passage, of the section that holds a mark and of its subsections. */
  private static LineRange sectionAround(Passage passage, int mark) {
    List<Mark> marks = passage.marks();
    int start = mark;
    while (start > 0 && !marks.get(start).heading()) {
      start--;
    }
    int depth = marks.get(start).path().size();
    int first = marks.get(start).line();
    int last =
        marks.stream()
            .skip(mark + 1L)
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
