package dev.blz.library.answer;

import static java.util.Objects.requireNonNull;

import dev.blz.library.rank.LexicalRanking;
import dev.blz.library.rank.LexicalRanking.WeightedTerm;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import dev.blz.library.words.WordFinder;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a query's terms in short texts, and measures how much of the query they cover. */
final class TermMatcher {
  /** Only this much of a huge code block is read. */
  private static final int MAX_SCANNED_LENGTH = 20_000;

  /** A synonym or a longer word covers this much of a term, and any form of its stem all of it. */
  private static final double LOOSE_MATCH = 0.6;

  private static final float MIN_SHARE_OF_STEM = 0.7f;

  private final Map<String, WeightedTerm> terms;
  private final WordFinder finder;
  private final double knownWeight;
  private final double wholeWeight;

  /**
   * The words of a text that match the query.
   *
   * @param matchedShare of a label's letters, up to any list of parameters
   */
  record Matches(List<Token> words, double matchedShare) {
    boolean startsBefore(int offset) {
      return !words.isEmpty() && words.get(0).start() < offset;
    }
  }

  TermMatcher(LexicalRanking lexical) {
    terms = lexical.weights();
    finder = new WordFinder(terms.keySet());
    Set<String> known = terms.values().stream().map(WeightedTerm::stem).collect(Collectors.toSet());
    knownWeight = known.stream().mapToDouble(stem -> lexical.idfs().getOrDefault(stem, 0f)).sum();
    // An unknown number or identifier is usually the user's own, as in a pasted message.
    wholeWeight =
        knownWeight
            + lexical.missing().stream()
                .filter(form -> form.chars().allMatch(Character::isLetter))
                .mapToDouble(form -> lexical.idfs().getOrDefault(Stemmer.stem(form), 0f))
                .sum();
  }

  Matches in(String text) {
    return new Matches(wordsIn(text), 0);
  }

  /** As {@link #in}, and also measures how much of a heading or a term the query is. */
  Matches inLabel(String text) {
    List<Token> words = wordsIn(text);
    return new Matches(words, words.isEmpty() ? 0 : matchedShare(text, words));
  }

  private List<Token> wordsIn(String text) {
    return finder.find(
        text.substring(0, Math.min(text.length(), MAX_SCANNED_LENGTH)).toCharArray());
  }

  private static double matchedShare(String text, List<Token> words) {
    BitSet matched = new BitSet();
    words.forEach(word -> matched.set(word.start(), word.end()));
    int end = text.indexOf('(') > 0 ? text.indexOf('(') : text.length();
    int letters = 0;
    int matchedLetters = 0;
    for (int at = 0; at < end; at++) {
      if (Character.isLetter(text.charAt(at))) {
        letters++;
        matchedLetters += matched.get(at) ? 1 : 0;
      }
    }
    return (double) matchedLetters / Math.max(1, letters);
  }

  /** Returns the share of the terms that the texts have together, weighted by rarity. */
  double coverage(List<Matches> texts) {
    Map<String, Double> covered = new HashMap<>();
    for (Matches text : texts) {
      for (Token word : text.words()) {
        WeightedTerm term = requireNonNull(terms.get(word.form()));
        double share = term.share() >= MIN_SHARE_OF_STEM ? 1 : LOOSE_MATCH;
        covered.merge(term.stem(), share * term.weight(), Math::max);
      }
    }
    double sum = 0;
    for (double weight : covered.values()) {
      sum += weight;
    }
    return sum == 0 ? 0 : sum / knownWeight;
  }

  /** Returns the share of the query that some source has, which is all that coverage counts. */
  double knownShare() {
    return knownWeight == 0 ? 0 : knownWeight / wholeWeight;
  }
}
