package dev.blz.library.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the sentences of a paragraph of Markdown. A code span or a link is never split. */
public final class Sentences {
  private static final String STOPS = ".!?";
  private static final String STOPS_WITHOUT_SPACE = "。！？";
  private static final String CLOSING_MARKS = ")]\"'”’*_";
  private static final Set<String> ABBREVIATIONS =
      Set.of("e.g", "i.e", "cf", "vs", "etc", "approx", "no", "fig", "resp", "eg", "ie", "z.b");

  private Sentences() {}

  /** Returns the offset after each sentence, in order. The last is the length of the text. */
  public static List<Integer> ends(String markdown) {
    String text = CompactMarkdown.withoutCode(markdown);
    char[] characters = text.toCharArray();
    int[] closers = text.indexOf('[') < 0 ? new int[text.length()] : LinkSyntax.matchBrackets(text);
    List<Integer> ends = new ArrayList<>();
    for (int at = 0; at < characters.length; at++) {
      char c = characters[at];
      if (closers[at] > 0 && (c == '[' || text.startsWith("]", at - 1))) {
        at = closers[at];
      } else if (c == '.' || c == '!' || c == '?' || c >= '。') {
        int end = sentenceEnd(text, at);
        if (end > 0 && end < text.length()) {
          ends.add(end);
        }
      }
    }
    ends.add(text.length());
    return ends;
  }

  /** Returns the end of the sentence that stops at this character, or -1 if none does. */
  private static int sentenceEnd(String text, int stop) {
    if (STOPS_WITHOUT_SPACE.indexOf(text.charAt(stop)) >= 0) {
      return stop + 1;
    }
    int end = stop + 1;
    while (end < text.length() && CLOSING_MARKS.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    int next = skipSpaces(text, end);
    boolean ends =
        STOPS.indexOf(text.charAt(stop)) >= 0
            && next > end
            && next < text.length()
            && !isAbbreviation(text, stop);
    return ends ? end : -1;
  }

  /** Returns the offset of the first character from {@code from} on that is not white space. */
  public static int skipSpaces(String text, int from) {
    int at = from;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** An initial, a list item's number and an ellipsis count as abbreviations. */
  private static boolean isAbbreviation(String text, int stop) {
    int start = stop;
    while (start > 0
        && (Character.isLetterOrDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '.')) {
      start--;
    }
    String word = text.substring(start, stop).toLowerCase(Locale.ROOT);
    return ABBREVIATIONS.contains(word)
        || word.endsWith(".")
        || (word.length() == 1 && text.startsWith(".", stop + 3))
        || (word.length() == 1 && Character.isUpperCase(text.charAt(start)))
        || (start < 8 && word.length() < 4 && text.substring(0, start).isBlank());
  }
}
