package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A distinct term of a query.
 *
 * @param weight its boost, by which its inverse document frequency is multiplied
 * @param variants the other stems that match it, each with the weight of such a match
 */
record QueryTerm(String stem, String form, float weight, Map<String, Float> variants) {
  private static final float INNER_WORD_WEIGHT = 0.5f;
  private static final float INNER_STOP_WORD_WEIGHT = 0.1f;
  private static final float SUBWORD_WEIGHT = 0.4f;
  private static final float SYMBOL_WEIGHT = 0.7f;
  private static final int MIN_PREFIX_LENGTH = 4;
  private static final Pattern FLAG_WITH_VALUE = Pattern.compile("(-[a-z]++)\\d\\w*+");

  /** Drops stop words, unless the query requires them, names them or has no other words. */
  static List<QueryTerm> of(Query query, QueryExpansion expansion) {
    Set<String> required =
        query.required().stream()
            .flatMap(List::stream)
            .flatMap(clause -> clause.tokens().stream())
            .map(Token::form)
            .collect(Collectors.toSet());
    List<Token> tokens = query.words();
    boolean onlyStopWords = tokens.stream().map(Token::form).allMatch(StopWords::contains);
    Map<String, QueryTerm> terms = new LinkedHashMap<>();
    int compoundEnd = 0;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      boolean inCompound = token.start() < compoundEnd;
      compoundEnd =
          token.kind() == Token.Kind.COMPOUND ? Math.max(compoundEnd, token.end()) : compoundEnd;
      boolean stopWord =
          StopWords.contains(token.form())
              && !onlyStopWords
              && !required.contains(token.form())
              && !StopWords.isKeyword(query, at);
      float weight =
          stopWord ? (inCompound ? INNER_STOP_WORD_WEIGHT : 0) : weight(token, inCompound);
      if (weight > 0) {
        boolean plain = token.kind() == Token.Kind.WORD && !inCompound;
        Map<String, Float> variants =
            plain ? variants(query, at, expansion) : flagWithoutValue(token);
        QueryTerm term = new QueryTerm(Stemmer.stem(token.form()), token.form(), weight, variants);
        terms.merge(
            term.stem(), term, (first, again) -> first.weight() >= again.weight() ? first : again);
      }
    }
    return List.copyOf(terms.values());
  }

  /** A source may write two words of the query as one, as with "time zone" or "log in". */
  private static Map<String, Float> variants(Query query, int at, QueryExpansion expansion) {
    List<Token> tokens = query.words();
    Map<String, Float> variants = expansion.variantsOf(tokens.get(at).form());
    for (int first = Math.max(0, at - 1); first <= at && first + 1 < tokens.size(); first++) {
      Token second = tokens.get(first + 1);
      if (second.start() == tokens.get(first).end() + 1
          && second.form().length() > 1
          && tokens.get(first).form().length() > 1) {
        variants.put(
            Stemmer.stem(tokens.get(first).form() + second.form()), Bm25Scorer.STEM_MATCH_WEIGHT);
      }
    }
    variants.remove(Stemmer.stem(tokens.get(at).form()));
    return variants;
  }

  /** A manual has {@code -Xmx}, and not the {@code -Xmx2g} that was pasted. */
  private static Map<String, Float> flagWithoutValue(Token token) {
    Matcher flag = FLAG_WITH_VALUE.matcher(token.form());
    return flag.matches() ? Map.of(flag.group(1), Bm25Scorer.STEM_MATCH_WEIGHT) : Map.of();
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
