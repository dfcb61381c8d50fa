package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A distinct word of a query.
 *
 * @param weight how much it counts beside the others, before its rarity is known
 */
record Term(String stem, String form, float weight) {
  private static final Set<String> FILLERS =
      Set.of(
          ("a about an and any are as at be been but by can could did do does doesn don for from get has have how i if in into is isn it its me my"
                  + " of on or s should so some t than that the their them then there these this to us use using versus vs want was way we what when where which"
                  + " while who why will with would you your")
              .split(" "));

  /** Leaves out the filler words of a question, unless there is nothing else. */
  static List<Term> of(Query query, Stemmer stemmer) {
    Map<String, Term> terms = new LinkedHashMap<>();
    boolean onlyFillers = query.words().stream().allMatch(token -> FILLERS.contains(token.form()));
    int compoundEnd = 0;
    for (Token token : query.words()) {
      boolean inner = token.start() < compoundEnd;
      compoundEnd =
          token.kind() == Token.Kind.COMPOUND ? Math.max(compoundEnd, token.end()) : compoundEnd;
      float weight = weight(token, inner, onlyFillers);
      if (weight > 0) {
        Term term = new Term(stemmer.stem(token.form()), token.form(), weight);
        terms.merge(
            term.stem(), term, (first, again) -> first.weight() >= again.weight() ? first : again);
      }
    }
    return List.copyOf(terms.values());
  }

  static boolean isFiller(String form) {
    return FILLERS.contains(form);
  }

  private static float weight(Token token, boolean inner, boolean onlyFillers) {
    if (token.kind() == Token.Kind.WORD
        && inner
        && Tokenizer.isUnspaced(token.form().codePointAt(0))) {
      return 0;
    }
    if (FILLERS.contains(token.form()) && !onlyFillers) {
      return inner ? W.get("innerFiller", 0.1f) : W.get("filler", 0f);
    }
    return switch (token.kind()) {
      case WORD -> inner ? W.get("inner", 0.5f) : 1;
      case PART -> W.get("part", 0.4f);
      case COMPOUND -> W.get("compound", 1f);
      case SYMBOL -> W.get("symbol", 0.7f);
    };
  }
}
