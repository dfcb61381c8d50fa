package dev.blz.library.words;

import java.util.HashMap;
import java.util.Map;
import org.tartarus.snowball.ext.EnglishStemmer;

/** Reduces English words to their stems, and leaves identifiers alone. Not thread-safe. */
public final class Stemmer {
  private static final int MOST_REMEMBERED = 100_000;

  private final EnglishStemmer english = new EnglishStemmer();
  private final Map<String, String> known = new HashMap<>();

  public String stem(String form) {
    String stem = known.get(form);
    if (stem == null) {
      if (known.size() == MOST_REMEMBERED) {
        known.clear();
      }
      stem = isEnglish(form) ? reduce(form) : form;
      known.put(form, stem);
    }
    return stem;
  }

  private String reduce(String word) {
    english.setCurrent(word);
    english.stem();
    return english.getCurrent();
  }

  private static boolean isEnglish(String form) {
    for (int at = 0; at < form.length(); at++) {
      if (form.charAt(at) < 'a' || form.charAt(at) > 'z') {
        return false;
      }
    }
    return form.length() > 2;
  }
}
