package dev.blz.library.words;

import java.util.List;

/** Normalizes titles, headings and queries, so that they can be compared as a whole. */
public final class NameNormalizer {
  private NameNormalizer() {}

  /** Returns the stems of the words, without a leading chapter or section number. */
  public static List<String> stems(List<Token> tokens) {
    return tokens.stream()
        .filter(token -> token.kind() == Token.Kind.WORD)
        .dropWhile(
            token ->
                token.form().equals("chapter") || token.form().chars().allMatch(Character::isDigit))
        .map(token -> Stemmer.stem(token.form()))
        .toList();
  }
}
