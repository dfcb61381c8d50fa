package dev.blz.library.words;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tartarus.snowball.ext.EnglishStemmer;

/** Reduces English words to their stems, and leaves identifiers alone. */
public final class Stemmer {
  private static final int MAX_CACHE_SIZE = 50_000;

  /** Stemming takes a tenth of indexing time, and a few thousand words make up most of a text. */
  private static final Map<String, String> CACHE = new ConcurrentHashMap<>();

  private Stemmer() {}

  public static String stem(String form) {
    String stem = CACHE.get(form);
    if (stem == null) {
      if (!isEnglish(form)) {
        return form;
      }
      if (CACHE.size() >= MAX_CACHE_SIZE) {
        CACHE.clear();
      }
      EnglishStemmer english = new EnglishStemmer();
      english.setCurrent(form);
      english.stem();
      stem = english.getCurrent();
      CACHE.put(form, stem);
    }
    return stem;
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
