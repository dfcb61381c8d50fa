package dev.blz.library.citation;

import dev.blz.library.words.Tokenizer;

/** Estimates LLM tokens: one for four characters, or one for each CJK or Thai character. */
public final class Tokens {
  private static final int CHARACTERS_PER_TOKEN = 4;

  private Tokens() {}

  public static int in(String text) {
    char[] characters = text.toCharArray();
    long cost = 0;
    for (char c : characters) {
      cost += c < 128 ? 1 : cost(c);
    }
    return (int) ((cost + CHARACTERS_PER_TOKEN - 1) / CHARACTERS_PER_TOKEN);
  }

  /** Returns the longest prefix of a text that fits in the budget. */
  public static String truncate(String text, int tokens) {
    long left = (long) tokens * CHARACTERS_PER_TOKEN;
    int end = 0;
    while (end < text.length() && left >= cost(text.charAt(end))) {
      left -= cost(text.charAt(end++));
    }
    return text.substring(
        0, end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end);
  }

  private static long cost(int character) {
    return Tokenizer.isUnspaced(character) ? CHARACTERS_PER_TOKEN : 1;
  }
}
