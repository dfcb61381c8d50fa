package dev.blz.library.words;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tartarus.snowball.ext.EnglishStemmer;

/** Reduces English words to their stems, and leaves identifiers alone. */
public final class Stemmer {
  private static final int MOST_REMEMBERED = 50_000;

  /** Stemming is a tenth of the cost of indexing, and a few thousand words make most of a text. */
  private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

  private Stemmer() {}

  public static String stem(String form) {
    String stem = KNOWN.get(form);
    if (stem == null) {
      if (!isEnglish(form)) {
        return form;
      }
      if (KNOWN.size() >= MOST_REMEMBERED) {
        KNOWN.clear();
      }
      stem = reduce(form);
      KNOWN.put(form, stem);
    }
    return stem;
  }

  private static String reduce(String word) {
    EnglishStemmer english = new EnglishStemmer();
    english.setCurrent(word);
    english.stem();
    return english.getCurrent();
  }

  public static boolean isEnglish(String form) {
    for (int at = 0; at < form.length(); at++) {
      if (form.charAt(at) < 'a' || form.charAt(at) > 'z') {
        return false;
      }
    }
    return true;
  }
}
