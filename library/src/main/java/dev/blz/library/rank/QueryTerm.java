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
 * A distinct word of a query.
 *
 * @param weight how much it counts beside the others, before its rarity is known
 */
record QueryTerm(String stem, String form, float weight) {
  private static final float WITHIN_IDENTIFIER = 0.5f;
  private static final float FILLER_WITHIN_IDENTIFIER = 0.1f;
  private static final float HUMP = 0.4f;
  private static final float SYMBOL = 0.7f;
  private static final int SHORTEST_PREFIX = 4;
  private static final Set<String> FILLERS =
      Set.of(
          """
          a about an and any are as at be been but by can could did do does doesn don for from get
          has have how i if in into is isn it its me my of on or s should so some t than that the
          their them then there these this to us use using versus vs want was way we what when
          where which while who why will with would you your
          """
              .split("\\s+"));

  /** Leaves out the filler words of a question, unless there is nothing else. */
  static List<QueryTerm> of(Query query) {
    Set<String> meant =
        query.required().stream()
            .flatMap(List::stream)
            .flatMap(condition -> condition.tokens().stream())
            .map(Token::form)
            .collect(Collectors.toSet());
    boolean onlyFillers = query.words().stream().allMatch(token -> FILLERS.contains(token.form()));
    Map<String, QueryTerm> terms = new LinkedHashMap<>();
    int compoundEnd = 0;
    for (Token token : query.words()) {
      boolean inner = token.start() < compoundEnd;
      compoundEnd =
          token.kind() == Token.Kind.COMPOUND ? Math.max(compoundEnd, token.end()) : compoundEnd;
      boolean filler =
          FILLERS.contains(token.form()) && !onlyFillers && !meant.contains(token.form());
      float weight = filler ? (inner ? FILLER_WITHIN_IDENTIFIER : 0) : weight(token, inner);
      if (weight > 0) {
        QueryTerm term = new QueryTerm(Stemmer.stem(token.form()), token.form(), weight);
        terms.merge(
            term.stem(), term, (first, again) -> first.weight() >= again.weight() ? first : again);
      }
    }
    return List.copyOf(terms.values());
  }

  /** Whether it also finds the words that start with it, as {@code config} finds "configure". */
  boolean isPrefix() {
    return stem.length() >= SHORTEST_PREFIX && Stemmer.isEnglish(stem);
  }

  private static float weight(Token token, boolean inner) {
    return switch (token.kind()) {
      // Of a Chinese or Japanese word the pairs of characters are searched for, not each alone.
      case WORD ->
          !inner ? 1 : Tokenizer.isUnspaced(token.form().codePointAt(0)) ? 0 : WITHIN_IDENTIFIER;
      case PART -> HUMP;
      case COMPOUND -> 1;
      case SYMBOL -> SYMBOL;
    };
  }
}
