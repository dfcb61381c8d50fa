package dev.blz.library.citation;

import dev.blz.library.words.Tokenizer;

/** An estimate of a language model's tokens: four characters each, or one of an unspaced script. */
public final class Tokens {
  private static final int CHARACTERS = 4;

  private Tokens() {}

  public static int in(String text) {
    return (int) ((text.chars().mapToLong(Tokens::cost).sum() + CHARACTERS - 1) / CHARACTERS);
  }

  /** The longest start of a text that fits. */
  static String cut(String text, int tokens) {
    long left = (long) tokens * CHARACTERS;
    int end = 0;
    while (end < text.length() && left >= cost(text.charAt(end))) {
      left -= cost(text.charAt(end++));
    }
    return text.substring(
        0, end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end);
  }

  private static long cost(int character) {
    return Tokenizer.isUnspaced(character) ? CHARACTERS : 1;
  }
}
