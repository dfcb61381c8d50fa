package dev.blz.library.query;

import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parsed query. Parsing never fails: whatever is not an operator is searched for.
 *
 * @param text the query without its operators and excluded terms
 * @param words the tokens of {@code text}
 * @param required a hit must match at least one clause of each group
 * @param excluded a hit must match none of these
 * @param truncated whether words beyond the limit were dropped
 */
public record Query(
    String text,
    List<Token> words,
    List<List<Clause>> required,
    List<Clause> excluded,
    boolean truncated) {
  private static final Pattern ITEM = Pattern.compile("([+-]?)[\"“]([^\"“”]++)[\"”]|\\S++");

  private static final Pattern MESSAGE_LABEL =
      Pattern.compile(
          "(?i)^[^\"“]{0,200}?(?:error|exception|fatal|warning|panic)[\\w\\[\\] ]{0,12}:");
  private static final int MIN_SENTENCE_WORDS = 3;

  /**
   * A term or phrase that is required or excluded.
   *
   * @param exact whether it must match without stemming
   */
  public record Clause(List<Token> tokens, boolean exact) {}

  private record Item(String sign, String text, boolean quoted) {
    boolean is(String operator) {
      return !quoted && sign.isEmpty() && text.equals(operator);
    }

    boolean isOperand() {
      return !is("AND") && !is("OR") && !sign.equals("-");
    }

    boolean isQuotation() {
      return quoted && sign.isEmpty();
    }

    Clause clause() {
      return new Clause(Tokenizer.tokens(text), quoted);
    }
  }

  /**
   * Parses a query.
   *
   * @param isFlag whether a word after a hyphen is a command-line flag, and so is not excluded
   */
  public static Query parse(String text, int maxTerms, Predicate<String> isFlag) {
    List<Item> all =
        ITEM.matcher(text)
            .results()
            .map(match -> item(match, isFlag))
            .filter(item -> !Tokenizer.tokens(item.text()).isEmpty())
            .limit(maxTerms + 1L)
            .toList();
    List<Item> items = unquoteNames(all.subList(0, Math.min(maxTerms, all.size())), text);
    if (items.stream().allMatch(item -> item.sign().equals("-"))) {
      // If every term is excluded, the hyphens must belong to command-line flags.
      items =
          items.stream()
              .map(item -> new Item("", item.quoted() ? item.text() : "-" + item.text(), false))
              .toList();
    }
    List<String> wanted = new ArrayList<>();
    List<List<Clause>> required = new ArrayList<>();
    List<Clause> excluded = new ArrayList<>();
    for (int at = 0; at < items.size(); at++) {
      if (items.get(at).sign().equals("-")) {
        excluded.add(items.get(at).clause());
      } else if (!joins(items, at, "AND") && !joinsExclusion(items, at)) {
        int first = at;
        List<Item> group = new ArrayList<>(List.of(items.get(at)));
        for (; joins(items, at + 1, "OR"); at += 2) {
          group.add(items.get(at + 2));
        }
        group.forEach(item -> wanted.add(item.text()));
        Item only = group.get(0);
        if (group.size() > 1
            || only.quoted()
            || !only.sign().isEmpty()
            || joins(items, first - 1, "AND")
            || joins(items, at + 1, "AND")) {
          required.add(group.stream().map(Item::clause).toList());
        }
      }
    }
    String plain = String.join(" ", wanted);
    List<Token> tokens = Tokenizer.tokens(plain);
    List<Token> words = tokens.stream().filter(token -> token.position() < maxTerms).toList();
    return new Query(
        plain, words, required, excluded, all.size() > maxTerms || words.size() < tokens.size());
  }

  /**
   * A pasted message quotes the user's own names, which no manual has. So quotes require nothing
   * after a label such as "Error:", or around one word in a sentence.
   */
  private static List<Item> unquoteNames(List<Item> items, String text) {
    long plainWords = plainWords(items);
    boolean message = MESSAGE_LABEL.matcher(text).find();
    boolean sentence = plainWords >= MIN_SENTENCE_WORDS;
    return items.stream()
        .map(
            item ->
                item.isQuotation()
                        && ((message && plainWords > 0) || (sentence && !item.text().contains(" ")))
                    ? new Item("", item.text(), false)
                    : item)
        .toList();
  }

  /** Returns a sentence with its quotations as plain words, or empty if it is no such sentence. */
  public static Optional<String> withoutQuotes(String text) {
    List<Item> items =
        ITEM.matcher(text).results().map(match -> item(match, word -> false)).toList();
    return plainWords(items) >= MIN_SENTENCE_WORDS && items.stream().anyMatch(Item::isQuotation)
        ? Optional.of(
            ITEM.matcher(text)
                .replaceAll(
                    match ->
                        Matcher.quoteReplacement(
                            "".equals(match.group(1)) ? match.group(2) : match.group())))
        : Optional.empty();
  }

  private static long plainWords(List<Item> items) {
    return items.stream()
        .filter(item -> !item.quoted() && item.sign().isEmpty() && item.isOperand())
        .count();
  }

  /** An operator that lacks an operand is a plain word, as in a query for SQL's {@code OR}. */
  private static boolean joins(List<Item> items, int at, String operator) {
    return at > 0
        && at + 1 < items.size()
        && items.get(at).is(operator)
        && items.get(at - 1).isOperand()
        && items.get(at + 1).isOperand();
  }

  private static boolean joinsExclusion(List<Item> items, int at) {
    return at > 0
        && at + 1 < items.size()
        && items.get(at).is("AND")
        && items.get(at + 1).sign().equals("-");
  }

  private static Item item(MatchResult match, Predicate<String> isFlag) {
    if (match.group(2) != null) {
      return new Item(match.group(1), match.group(2), true);
    }
    String text = match.group();
    // -v, -1 and --force are not exclusions, and += and ++ are not required terms.
    boolean excludes =
        text.length() > 2
            && text.charAt(0) == '-'
            && (Character.isLetter(text.charAt(1)) || text.charAt(1) == '_')
            && !isFlag.test(text.substring(1));
    boolean requires =
        text.length() > 1
            && text.charAt(0) == '+'
            && text.chars().anyMatch(Character::isLetterOrDigit);
    return excludes || requires
        ? new Item(text.substring(0, 1), text.substring(1), false)
        : new Item("", text, false);
  }
}
