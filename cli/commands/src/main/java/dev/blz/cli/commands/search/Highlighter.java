package dev.blz.cli.commands.search;

import dev.blz.cli.commands.framework.Style;
import dev.blz.library.markdown.CompactMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.search.Hit;
import dev.blz.library.text.ControlCharacters;
import dev.blz.library.text.WordWrap;
import dev.blz.library.words.Folding;
import dev.blz.library.words.WordFinder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lays out a snippet with its matches marked. */
final class Highlighter {
  private Highlighter() {}

  /** Wraps between words, so that a match late in a paragraph stays visible. */
  static List<String> lines(Hit hit, Style style, int width) {
    String text = readable(hit.snippet());
    List<Hit.Span> matches = matchesIn(text, hit);
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (String line : text.split("\n", -1)) {
      for (String part : WordWrap.lines(line, width)) {
        lines.add(marked(text, matches, start, start + part.length(), style));
        start += part.length() + 1;
      }
    }
    return lines;
  }

  /** Link targets would fill most of a snippet, and the hit's own URL leads to them. */
  private static String readable(String snippet) {
    List<String> lines = new ArrayList<>(List.of(snippet.split("\n", -1)));
    MarkdownStructure structure = new MarkdownStructure(List.copyOf(lines));
    for (int at = 0; at < lines.size(); at++) {
      if (structure.kind(at) != LineKind.CODE) {
        lines.set(at, CompactMarkdown.withoutLinkTargets(lines.get(at)));
      }
    }
    return String.join("\n", lines);
  }

  /** Finds the words that the hit matched again, in the text that is shown. */
  private static List<Hit.Span> matchesIn(String text, Hit hit) {
    Set<String> forms = new HashSet<>();
    hit.matches()
        .forEach(
            match -> forms.add(Folding.fold(hit.snippet().substring(match.start(), match.end()))));
    return new WordFinder(forms)
        .find(text.toCharArray()).stream()
            .map(word -> new Hit.Span(word.start(), word.end()))
            .toList();
  }

  private static String marked(
      String text, List<Hit.Span> matches, int start, int end, Style style) {
    StringBuilder line = new StringBuilder();
    int copied = start;
    for (Hit.Span match : matches) {
      if (match.start() >= copied && match.end() <= end) {
        line.append(ControlCharacters.strip(text.substring(copied, match.start())));
        line.append(
            style.yellow(ControlCharacters.strip(text.substring(match.start(), match.end()))));
        copied = match.end();
      }
    }
    return line.append(ControlCharacters.strip(text.substring(copied, end))).toString();
  }
}
