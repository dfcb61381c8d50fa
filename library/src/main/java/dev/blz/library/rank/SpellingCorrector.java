package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.text.EditDistance;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Corrects the spelling of query words that no source has. */
public record SpellingCorrector(SourceCollection collection) {
  private static final int MIN_WORD_LENGTH = 4;
  private static final int MAX_WORDS = 8;
  private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9_]*+");
  private static final List<IndexField> FIELDS =
      List.of(IndexField.HEADING, IndexField.PROSE, IndexField.CODE);

  /** Replaces each unknown word with the nearest indexed one. Returns empty if nothing changes. */
  public Optional<String> correct(String query) throws IOException {
    StringBuilder corrected = new StringBuilder();
    Matcher word = WORD.matcher(query);
    for (int words = 0; words < MAX_WORDS && word.find(); words++) {
      word.appendReplacement(corrected, Matcher.quoteReplacement(correctWord(word.group())));
    }
    return Optional.of(word.appendTail(corrected).toString()).filter(text -> !text.equals(query));
  }

  private String correctWord(String typed) throws IOException {
    String word = typed.toLowerCase(Locale.ROOT);
    if (word.length() < MIN_WORD_LENGTH
        || !words(Stemmer.stem(word) + " ", form -> true).isEmpty()) {
      return typed;
    }
    int maxEdits = word.length() < 7 ? 1 : 2;
    Predicate<String> near =
        form ->
            Math.abs(form.length() - word.length()) <= maxEdits
                && EditDistance.between(word, form) <= maxEdits;
    // A typo rarely changes the first letter, except by a swap with the second.
    Map<String, Integer> candidates = words(word.substring(0, 1), near);
    candidates.putAll(words(word.substring(1, 2) + word.charAt(0), near));
    return candidates.keySet().stream()
        .min(
            Comparator.<String>comparingInt(form -> EditDistance.between(word, form))
                .thenComparing(form -> -candidates.getOrDefault(form, 0))
                .thenComparing(form -> form))
        .orElse(typed);
  }

  private Map<String, Integer> words(String prefix, Predicate<String> wanted) throws IOException {
    Map<String, Integer> chunks = new HashMap<>();
    BiConsumer<String, Integer> addCount = (form, count) -> chunks.merge(form, count, Integer::sum);
    for (SourceCollection.Member member : collection.members()) {
      for (IndexField field : FIELDS) {
        member.postings().forms(field, prefix, wanted, addCount);
      }
    }
    chunks.values().removeIf(count -> count == 0);
    return chunks;
  }
}
