package dev.blz.library.rank;

import dev.blz.library.text.EditDistance;
import dev.blz.library.words.Folding;
import dev.blz.library.words.Tokenizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Corrects the spelling of query words that no source has. */
public record SpellingCorrector(Vocabulary vocabulary) {
  private static final int MIN_WORD_LENGTH = 4;
  private static final int MAX_WORDS = 8;
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}0-9_]*+");
  private static final Pattern PLAIN_WORD =
      Pattern.compile("(?<!\\S)\\p{L}\\p{Ll}{5,}+(?![^\\s?,])");

  /** Replaces each unknown word with the nearest indexed one. Returns empty if nothing changes. */
  public Optional<String> correct(String query) {
    return replace(query, WORD, word -> correctWord(word, word.length() < 7 ? 1 : 2));
  }

  /**
   * Corrects a query that has hits already. This is more cautious, since an unknown word there is
   * often a right one that the sources do not use, and two are rarely both typos.
   */
  public Optional<String> correctAmongKnown(String query, List<String> unknown) {
    if (unknown.size() != 1) {
      return Optional.empty();
    }
    return replace(
        query,
        PLAIN_WORD,
        word -> unknown.contains(Folding.fold(word)) ? correctWord(word, 1) : word);
  }

  private static Optional<String> replace(
      String query, Pattern words, UnaryOperator<String> correction) {
    StringBuilder corrected = new StringBuilder();
    Matcher word = words.matcher(query);
    for (int count = 0; count < MAX_WORDS && word.find(); count++) {
      word.appendReplacement(corrected, Matcher.quoteReplacement(correction.apply(word.group())));
    }
    return Optional.of(word.appendTail(corrected).toString()).filter(text -> !text.equals(query));
  }

  private String correctWord(String typed, int maxEdits) {
    String word = Folding.fold(typed);
    if (word.length() < MIN_WORD_LENGTH
        || word.chars().anyMatch(Tokenizer::isUnspaced)
        || vocabulary.has(word)) {
      return typed;
    }
    Predicate<String> near =
        form ->
            Math.abs(form.length() - word.length()) <= maxEdits
                && EditDistance.between(word, form) <= maxEdits;
    // A typo rarely changes the first letter, except by a swap with the second.
    Map<String, Integer> candidates = vocabulary.formsOf(word.substring(0, 1), near);
    candidates.putAll(vocabulary.formsOf(word.substring(1, 2) + word.charAt(0), near));
    return candidates.keySet().stream()
        .min(
            Comparator.<String>comparingInt(form -> EditDistance.between(word, form))
                .thenComparing(form -> -candidates.getOrDefault(form, 0))
                .thenComparing(form -> form))
        .orElse(typed);
  }
}
