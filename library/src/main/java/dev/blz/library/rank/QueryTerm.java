package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A distinct term of a query.
 *
 * @param weight its boost, by which its inverse document frequency is multiplied
 */
record QueryTerm(String stem, String form, float weight) {
  private static final float INNER_WORD_WEIGHT = 0.5f;
  private static final float INNER_STOP_WORD_WEIGHT = 0.1f;
  private static final float SUBWORD_WEIGHT = 0.4f;
  private static final float SYMBOL_WEIGHT = 0.7f;
  private static final int MIN_PREFIX_LENGTH = 4;
  private static final Set<String> STOP_WORDS =
      Set.of(
          """
          a about an and any are as at be been but by can could did do does doesn don for from get
          has have how i if in into is isn it its me my of on or s should so some t than that the
          their them then there these this to us use using versus vs want was way we what when
          where which while who why will with would you your
          """
              .split("\\s+"));

  /** Drops stop words, unless the query requires them or has no other words. */
  static List<QueryTerm> of(Query query) {
    Set<String> required =
        query.required().stream()
            .flatMap(List::stream)
            .flatMap(clause -> clause.tokens().stream())
            .map(Token::form)
            .collect(Collectors.toSet());
    boolean onlyStopWords =
        query.words().stream().allMatch(token -> STOP_WORDS.contains(token.form()));
    Map<String, QueryTerm> terms = new LinkedHashMap<>();
    int compoundEnd = 0;
    for (Token token : query.words()) {
      boolean inCompound = token.start() < compoundEnd;
      compoundEnd =
          token.kind() == Token.Kind.COMPOUND ? Math.max(compoundEnd, token.end()) : compoundEnd;
      boolean stopWord =
          STOP_WORDS.contains(token.form()) && !onlyStopWords && !required.contains(token.form());
      float weight =
          stopWord ? (inCompound ? INNER_STOP_WORD_WEIGHT : 0) : weight(token, inCompound);
      if (weight > 0) {
        QueryTerm term = new QueryTerm(Stemmer.stem(token.form()), token.form(), weight);
        terms.merge(
            term.stem(), term, (first, again) -> first.weight() >= again.weight() ? first : again);
      }
    }
    return List.copyOf(terms.values());
  }

  /** Whether it also matches as a prefix, as {@code config} matches "configure". */
  boolean isPrefix() {
    return stem.length() >= MIN_PREFIX_LENGTH && Stemmer.isEnglish(stem);
  }

  private static float weight(Token token, boolean inCompound) {
    return switch (token.kind()) {
      // Chinese and Japanese words are searched for by their bigrams, not by single characters.
      case WORD ->
          !inCompound
              ? 1
              : Tokenizer.isUnspaced(token.form().codePointAt(0)) ? 0 : INNER_WORD_WEIGHT;
      case SUBWORD -> SUBWORD_WEIGHT;
      case COMPOUND -> 1;
      case SYMBOL -> SYMBOL_WEIGHT;
    };
  }
}
