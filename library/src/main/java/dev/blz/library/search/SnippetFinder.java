package dev.blz.library.search;

import static java.util.Objects.requireNonNull;

import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.markdown.Sentences;
import dev.blz.library.rank.LexicalRanking.WeightedTerm;
import dev.blz.library.words.Token;
import dev.blz.library.words.WordFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a query's terms in a passage and chooses a snippet. Lines here count from 0. */
final class SnippetFinder {
  /** Only this much of a huge code block is scanned for a snippet. */
  private static final int MAX_SCANNED_LENGTH = 1 << 20;

  private static final String SOURCE_LINE = "\n\nSource: ";

  private static final Pattern FRONT_MATTER = Pattern.compile("---\\n(?:.++\\n){1,50}?---\\n++");

  private final String text;
  private final List<LineKind> kinds;
  private final int[] lineStarts;
  private final List<Occurrence> occurrences = new ArrayList<>();

  private record Occurrence(int start, int end, WeightedTerm term) {}

  /** The characters from one match to another, scored by the distinct terms among them. */
  record Window(int start, int end, float score) {}

  SnippetFinder(List<String> lines, List<LineKind> kinds, Map<String, WeightedTerm> weights) {
    this.kinds = kinds;
    text = String.join("\n", lines);
    lineStarts = new int[lines.size() + 1];
    for (int line = 0; line < lines.size(); line++) {
      lineStarts[line + 1] = lineStarts[line] + lines.get(line).length() + 1;
    }
    String head = text.substring(0, Math.min(text.length(), MAX_SCANNED_LENGTH));
    // URLs are not indexed. They are replaced with spaces, so that all offsets stay the same.
    char[] scanned = head.toCharArray();
    blank(head, scanned, "](", ')');
    blank(head, scanned, SOURCE_LINE, '\n');
    for (Token token : new WordFinder(weights.keySet()).find(scanned)) {
      occurrences.add(
          new Occurrence(token.start(), token.end(), requireNonNull(weights.get(token.form()))));
    }
  }

  private static void blank(String text, char[] characters, String opening, char closing) {
    for (int start = text.indexOf(opening); start >= 0; ) {
      int end = start + opening.length();
      while (end < characters.length && characters[end] != closing && characters[end] != '\n') {
        end++;
      }
      Arrays.fill(characters, start, end, ' ');
      start = text.indexOf(opening, end);
    }
  }

  int lineStart(int line) {
    return lineStarts[line];
  }

  Hit.Span span(int firstLine, int lastLine) {
    return new Hit.Span(lineStarts[firstLine], lineStarts[lastLine + 1] - 1);
  }

  String text(Hit.Span span) {
    return text.substring(span.start(), span.end());
  }

  Window bestWindow(int firstLine, int endLine, int width) {
    Window best = new Window(lineStarts[firstLine], lineStarts[firstLine], 0);
    Set<String> stems = new HashSet<>();
    for (int from = 0;
        from < occurrences.size() && occurrences.get(from).start() < lineStarts[endLine];
        from++) {
      int start = occurrences.get(from).start();
      int limit =
          start < lineStarts[firstLine] ? 0 : Math.min(lineStarts[endLine], start + width * 3 / 4);
      float score = 0;
      int end = start;
      stems.clear();
      for (int to = from; to < occurrences.size() && occurrences.get(to).start() < limit; to++) {
        if (stems.add(occurrences.get(to).term().stem())) {
          score += occurrences.get(to).term().weight() * occurrences.get(to).term().share();
          end = Math.max(end, occurrences.get(to).end());
        }
      }
      best = score > best.score() ? new Window(start, end, score) : best;
    }
    return best;
  }

  /** Returns the span to show, which surrounds the window and is cut between words. */
  Hit.Span snippet(Window window, Hit.Span within, int maxChars, int maxLines) {
    int start = snippetStart(window, within, maxChars);
    int limit = Math.min(within.end(), start + maxChars);
    int end = start;
    for (int lines = 0; lines < maxLines && end < limit; ) {
      int lineEnd = text.indexOf('\n', end + 1);
      lineEnd = lineEnd < 0 ? limit : Math.min(limit, lineEnd);
      lines += text.substring(end, lineEnd).isBlank() || lineEnd < window.end() ? 0 : 1;
      end = lineEnd;
    }
    if (end < within.end() && !Character.isWhitespace(text.charAt(end))) {
      int space = Math.max(text.lastIndexOf(' ', end), text.lastIndexOf('\n', end));
      end =
          space > start + maxChars / 2
              ? space
              : end - (Character.isLowSurrogate(text.charAt(end)) ? 1 : 0);
    }
    while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return new Hit.Span(start, end);
  }

  /** Widens a span to whole sentences, and to the end of a code block, unless that is too long. */
  Hit.Span wholeSentences(Hit.Span span, Hit.Span within, int maxChars) {
    int start = sentenceAround(span.start(), within).start();
    int end = sentenceAround(Math.max(span.start(), span.end() - 1), within).end();
    end = end - span.start() <= maxChars ? Math.max(end, span.end()) : span.end();
    return new Hit.Span(
        end - start <= maxChars ? Math.min(start, span.start()) : span.start(), end);
  }

  private Hit.Span sentenceAround(int offset, Hit.Span within) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int first = found >= 0 ? found : -found - 2;
    int last = first;
    while (continuesParagraph(first) && lineStarts[first] > within.start()) {
      first--;
    }
    while (continuesParagraph(last + 1) && lineStarts[last + 1] < within.end()) {
      last++;
    }
    // Code runs on to its closing fence, and a table's head to its first row.
    while (last + 1 < kinds.size() && lineStarts[last + 1] < within.end() && needsNextLine(last)) {
      last++;
    }
    Hit.Span paragraph = span(first, last);
    if (kinds.get(first) != LineKind.TEXT) {
      return paragraph;
    }
    int start = paragraph.start();
    for (int length : Sentences.ends(text(paragraph))) {
      int end = paragraph.start() + length;
      if (end > offset) {
        return new Hit.Span(start, end);
      }
      start = Sentences.skipSpaces(text, end);
    }
    return paragraph;
  }

  private boolean needsNextLine(int line) {
    LineKind kind = kinds.get(line);
    return kind == LineKind.FENCE_OPEN
        || kind == LineKind.CODE
        || (kind == LineKind.TABLE_ROW && kinds.get(line + 1) == LineKind.APPARATUS)
        || (kind == LineKind.APPARATUS && kinds.get(line + 1) == LineKind.TABLE_ROW);
  }

  private boolean continuesParagraph(int line) {
    return line > 0
        && line < kinds.size()
        && kinds.get(line) == LineKind.TEXT
        && kinds.get(line - 1) == LineKind.TEXT
        && !MarkdownStructure.startsListItem(text(span(line, line)));
  }

  private int snippetStart(Window window, Hit.Span within, int maxChars) {
    int match = Math.max(within.start(), Math.min(window.start(), within.end()));
    int line = Math.max(within.start(), text.lastIndexOf('\n', match - 1) + 1);
    if (line == 0
        && lineStarts.length > 5
        && text.startsWith(SOURCE_LINE, lineStarts[1] - 1)
        && lineStarts[4] < within.end()) {
      // Skip the title and the URL, which a hit shows anyway.
      return lineStarts[4];
    }
    Matcher frontMatter = FRONT_MATTER.matcher(text);
    if (line == 0 && frontMatter.lookingAt() && frontMatter.end() < within.end()) {
      return frontMatter.end();
    }
    int earliest = Math.min(match, Math.max(window.end() - maxChars, match - maxChars / 3));
    if (line >= earliest) {
      return line;
    }
    int sentence = text.lastIndexOf(". ", match - 2) + 2;
    int word = text.indexOf(' ', earliest) + 1;
    return sentence > 1 && sentence >= earliest
        ? sentence
        : word > 0 && word <= match ? word : match;
  }

  /** The matches within a span, counted from its start, in order and without overlaps. */
  List<Hit.Span> matchesIn(Hit.Span span) {
    List<Hit.Span> spans = new ArrayList<>();
    int covered = span.start();
    for (Occurrence word : occurrences) {
      if (word.start() >= covered && word.end() <= span.end()) {
        spans.add(new Hit.Span(word.start() - span.start(), word.end() - span.start()));
        covered = word.end();
      }
    }
    return spans;
  }
}
