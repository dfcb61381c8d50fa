package dev.blz.library.words;

import java.text.Normalizer;
import java.util.Locale;
import org.apache.lucene.analysis.ar.ArabicNormalizer;
import org.apache.lucene.analysis.fa.PersianNormalizer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;

/** Removes the differences that people do not type: case, width, accents and vowel marks. */
public final class Folding {
  private static final int BREVE = 0x306;

  private Folding() {}

  public static String fold(String written) {
    for (int at = 0; at < written.length(); at++) {
      if (written.charAt(at) >= 128) {
        return foldUnicode(written);
      }
    }
    return written.toLowerCase(Locale.ROOT);
  }

  /** Whether a character is invisible within a word: a soft hyphen or a joiner. */
  static boolean isInvisible(int c) {
    return c == 0xAD || c == 0x200C || c == 0x200D || c == 0x2060;
  }

  private static String foldUnicode(String written) {
    if (Tokenizer.isUnspaced(written.codePointAt(0))) {
      return Normalizer.normalize(written, Normalizer.Form.NFKC);
    }
    String decomposed =
        Normalizer.normalize(written, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    char[] letters = new char[decomposed.length()];
    int length = 0;
    for (int at = 0; at < decomposed.length(); at++) {
      char c = decomposed.charAt(at);
      if (c == BREVE && length > 0 && letters[length - 1] == 'и') {
        // This is a letter of its own, and Russian endings depend on it.
        letters[length - 1] = 'й';
      } else if (!isOptionalMark(c) && !isInvisible(c)) {
        letters[length++] = c == 'ς' ? 'σ' : c;
      }
    }
    length =
        new PersianNormalizer()
            .normalize(letters, new ArabicNormalizer().normalize(letters, length));
    char[] folded = new char[length * 4];
    return new String(folded, 0, ASCIIFoldingFilter.foldToASCII(letters, 0, folded, 0, length));
  }

  /** The marks of the scripts up to Arabic may be left out. Those of Indic scripts are vowels. */
  private static boolean isOptionalMark(char c) {
    return c < 0x700 && Character.getType(c) == Character.NON_SPACING_MARK;
  }
}
