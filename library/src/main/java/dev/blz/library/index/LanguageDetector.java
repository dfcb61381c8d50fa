package dev.blz.library.index;

import dev.blz.library.words.Language;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds the languages of a source, by the common words that its chunks have together. */
final class LanguageDetector {
  private static final int MIN_COMMON_WORDS = 3;

  /** A few foreign quotations in a large English manual do not make it foreign. */
  private static final int MAX_CHUNKS_PER_MATCH = 50;

  private LanguageDetector() {}

  static Set<Language> languagesOf(ChunkIndex index) throws IOException {
    Set<Language> languages = EnumSet.noneOf(Language.class);
    Postings postings = index.postings();
    for (Language language : Language.values()) {
      Map<Integer, Integer> wordsByChunk = new HashMap<>();
      for (String word : language.commonWords()) {
        postings.frequencies(
            IndexField.PROSE,
            Stemmer.stem(word),
            false,
            form ->
                (chunk, count) ->
                    wordsByChunk.merge(chunk, form.equals(word) ? 1 : 0, Integer::sum));
      }
      long matches =
          wordsByChunk.values().stream().filter(words -> words >= MIN_COMMON_WORDS).count();
      if (matches > 0 && matches * MAX_CHUNKS_PER_MATCH >= index.chunks()) {
        languages.add(language);
      }
    }
    return languages;
  }
}
