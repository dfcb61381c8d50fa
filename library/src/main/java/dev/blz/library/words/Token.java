package dev.blz.library.words;

/**
 * One searchable piece of a text.
 *
 * @param form the unstemmed text, in lower case and without accents
 * @param position the number of words before it; a compound has the position of its first word
 * @param start the offset of its first character in the text
 */
public record Token(String form, Kind kind, int position, int start, int end) {
  /** The same characters can yield tokens of several kinds. */
  public enum Kind {
    /** A run of letters and digits, or one Chinese, Japanese or Korean character. */
    WORD,
    /** A subword of a camel-case word, such as {@code effect} in {@code useEffect}. */
    SUBWORD,
    /** Words with their punctuation: {@code os.path}, {@code --dry-run}, {@code c++}. */
    COMPOUND,
    /** An operator. */
    SYMBOL
  }
}
