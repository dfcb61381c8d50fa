package dev.blz.library.words;

import java.util.List;

/** The form in which a whole title, heading or term is compared with a whole query. */
public final class NameNormalizer {
  private NameNormalizer() {}

  /** The stems of the words, without the number of a section. */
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
