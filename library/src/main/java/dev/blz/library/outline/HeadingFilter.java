package dev.blz.library.outline;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The expression of {@code map --filter}: substrings in any case, joined by AND, OR and NOT, with
 * quotes and parentheses. Adjacent terms are joined by OR.
 */
final class HeadingFilter {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"?|'[^']*+'|[()]|&&|\\|\\||(?:(?!&&|\\|\\|)[^\\s()\"])++");
  private static final int MAX_TOKENS = 500;

  private final Deque<String> tokens = new ArrayDeque<>();

  private HeadingFilter(String expression) {
    String lowerCase = expression.toLowerCase(Locale.ROOT);
    TOKEN.matcher(lowerCase).results().forEach(token -> tokens.add(token.group()));
  }

  /** Returns a predicate that expects text in lower case. */
  static Predicate<String> parse(String expression) {
    HeadingFilter parser = new HeadingFilter(expression);
    if (parser.tokens.size() > MAX_TOKENS) {
      throw invalid("it is too long");
    }
    Predicate<String> filter = parser.tokens.isEmpty() ? text -> true : parser.anyOf();
    if (!parser.tokens.isEmpty()) {
      throw invalid("a parenthesis is closed that was not opened");
    }
    return filter;
  }

  private Predicate<String> anyOf() {
    Predicate<String> any = allOf();
    while (!tokens.isEmpty() && !")".equals(tokens.peek())) {
      accept("or", "||");
      any = any.or(allOf());
    }
    return any;
  }

  private Predicate<String> allOf() {
    Predicate<String> all = term();
    while (accept("and", "&&") || "not".equals(tokens.peek())) {
      all = all.and(term());
    }
    return all;
  }

  private Predicate<String> term() {
    if (accept("not")) {
      return term().negate();
    }
    if (accept("(")) {
      Predicate<String> group = anyOf();
      if (!accept(")")) {
        throw invalid("a parenthesis is not closed");
      }
      return group;
    }
    if (tokens.isEmpty() || accept(")", "and", "or", "&&", "||")) {
      throw invalid("a term is missing");
    }
    String token = tokens.remove();
    if ("+-!".indexOf(token.charAt(0)) >= 0) {
      throw invalid("'" + token + "' starts with an operator that filters do not have");
    }
    String wanted = token.replaceAll("^[\"']|[\"']$", "");
    return text -> text.contains(wanted);
  }

  private boolean accept(String... alternatives) {
    boolean next = !tokens.isEmpty() && List.of(alternatives).contains(tokens.element());
    if (next) {
      tokens.remove();
    }
    return next;
  }

  private static BlzException invalid(String why) {
    return new BlzException(
        ErrorCode.USAGE,
        "The filter cannot be read: " + why + ".",
        "Write it like: api AND NOT (legacy OR \"--old\").");
  }
}
