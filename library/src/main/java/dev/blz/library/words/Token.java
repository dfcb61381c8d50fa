package dev.blz.library.words;

/**
 * One searchable piece of a text.
 *
 * @param form in lower case and without accents
 * @param position the count of words before it; a token shares that of its first word
 * @param start its first character in the text
 */
public record Token(String form, Kind kind, int position, int start, int end) {
  /** The ways in which the same characters are searchable. */
  public enum Kind {
    /** A run of letters and digits, or one Chinese, Japanese or Korean character. */
    WORD,
    /** A hump of a camel-case word. */
    PART,
    /** Words with their joints and marks: {@code os.path}, {@code --dry-run}, {@code c++}. */
    COMPOUND,
    /** An operator. */
    SYMBOL
  }
}
