package dev.blz.library.words;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ar.ArabicStemFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.el.GreekStemFilter;
import org.apache.lucene.analysis.hi.HindiStemFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.tartarus.snowball.SnowballStemmer;
import org.tartarus.snowball.ext.EnglishStemmer;
import org.tartarus.snowball.ext.RussianStemmer;

/**
 * Reduces words to the stems that the index stores, and leaves identifiers alone. The script of a
 * word chooses its language, so Latin letters count as English. {@link Language} covers the others.
 */
public final class Stemmer {
  private static final int MAX_CACHE_SIZE = 50_000;

  /** Stemming takes a tenth of indexing time, and a few thousand words make up most of a text. */
  private static final Map<String, String> CACHE = new ConcurrentHashMap<>();

  private Stemmer() {}

  public static String stem(String form) {
    String stem = CACHE.get(form);
    if (stem == null) {
      if (!isEnglish(form) && (form.charAt(0) < 128 || Tokenizer.isUnspaced(form.charAt(0)))) {
        return form;
      }
      if (CACHE.size() >= MAX_CACHE_SIZE) {
        CACHE.clear();
      }
      stem = isEnglish(form) ? snowball(new EnglishStemmer(), form) : stemByScript(form);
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

  private static String stemByScript(String form) {
    String stem =
        switch (Character.UnicodeScript.of(form.charAt(0))) {
          case CYRILLIC -> snowball(new RussianStemmer(), form);
          case GREEK -> filter(GreekStemFilter::new, form);
          case ARABIC -> filter(ArabicStemFilter::new, form);
          case DEVANAGARI -> filter(HindiStemFilter::new, form);
          default -> form;
        };
    return stem.isEmpty() ? form : stem;
  }

  static String snowball(SnowballStemmer stemmer, String form) {
    stemmer.setCurrent(form);
    stemmer.stem();
    return stemmer.getCurrent();
  }

  /** Lucene offers most of its stemmers only as token filters. */
  static String filter(UnaryOperator<TokenStream> stemFilter, String form) {
    KeywordTokenizer word = new KeywordTokenizer();
    word.setReader(new StringReader(form));
    try (TokenStream stems = stemFilter.apply(word)) {
      CharTermAttribute term = stems.addAttribute(CharTermAttribute.class);
      stems.reset();
      return stems.incrementToken() ? term.toString() : form;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
