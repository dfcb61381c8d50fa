package dev.blz.library.rank;

import dev.blz.library.words.Folding;
import dev.blz.library.words.Tokenizer;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Completes the word at the end of a query that is still being typed. */
public record WordCompleter(Vocabulary vocabulary) {
  private static final Pattern LAST_WORD =
      Pattern.compile("(?<![\\p{L}\\p{M}0-9_])\\p{L}[\\p{L}\\p{M}0-9_]++$");

  /** Words are filed under their stems, and a stem may differ from its word after this many. */
  private static final int STABLE_LETTERS = 2;

  /** If no source has the last word, replaces it with the commonest one that starts with it. */
  public String complete(String query) {
    Matcher last = LAST_WORD.matcher(query);
    if (!last.find()) {
      return query;
    }
    String start = Folding.fold(last.group());
    if (start.length() < STABLE_LETTERS || start.chars().anyMatch(Tokenizer::isUnspaced)) {
      return query;
    }
    Map<String, Integer> chunks =
        vocabulary.formsOf(start.substring(0, STABLE_LETTERS), form -> form.startsWith(start));
    if (chunks.containsKey(start)) {
      return query;
    }
    return chunks.entrySet().stream()
        .min(
            Map.Entry.<String, Integer>comparingByValue(Comparator.reverseOrder())
                .thenComparing(Map.Entry.comparingByKey()))
        .map(commonest -> query + commonest.getKey().substring(start.length()))
        .orElse(query);
  }
}
