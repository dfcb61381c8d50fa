package dev.blz.library.words;

import java.util.List;
import org.apache.lucene.analysis.de.GermanLightStemFilter;
import org.apache.lucene.analysis.es.SpanishLightStemFilter;
import org.apache.lucene.analysis.fr.FrenchLightStemFilter;
import org.apache.lucene.analysis.it.ItalianLightStemFilter;
import org.apache.lucene.analysis.pt.PortugueseLightStemFilter;
import org.apache.lucene.analysis.sv.SwedishLightStemFilter;
import org.tartarus.snowball.ext.DutchStemmer;

/**
 * A language that shares its letters with English. A word does not show which one it is in, so the
 * index stems it as English, and a query adds the forms of the languages that a source has.
 */
public enum Language {
  DUTCH("het een van niet voor wordt"),
  FRENCH("les des une est pour dans avec"),
  GERMAN("und der die das nicht wird ein eine"),
  ITALIAN("il che della di una sono gli"),
  PORTUGUESE("uma nao para que voce os em"),
  SPANISH("el los las una para que del"),
  SWEDISH("och att det som inte ett");

  private final String commonWords;

  Language(String commonWords) {
    this.commonWords = commonWords;
  }

  /** Returns folded words that any text in the language is full of. */
  public List<String> commonWords() {
    return List.of(commonWords.split(" "));
  }

  public String stem(String form) {
    return switch (this) {
      case DUTCH -> Stemmer.snowball(new DutchStemmer(), form);
      case FRENCH -> Stemmer.filter(FrenchLightStemFilter::new, form);
      case GERMAN -> Stemmer.filter(GermanLightStemFilter::new, form);
      case ITALIAN -> Stemmer.filter(ItalianLightStemFilter::new, form);
      case PORTUGUESE -> Stemmer.filter(PortugueseLightStemFilter::new, form);
      case SPANISH -> Stemmer.filter(SpanishLightStemFilter::new, form);
      case SWEDISH -> Stemmer.filter(SwedishLightStemFilter::new, form);
    };
  }
}
