package dev.blz.activities.convert.reference.rust;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the input of a {@code macro_rules} macro against one rule. A type or an expression is not
 * parsed: it ends at the first token that the language allows to follow it in a rule.
 */
final class MacroMatcher {
  private static final Set<String> AFTER_EXPRESSION = Set.of(",", ";", "=>");
  private static final Set<String> AFTER_TYPE =
      Set.of(",", ";", "=>", "=", "|", ":", ">", "{", "as", "where");

  private final List<TokenTree> input;
  private int at;

  /** What a rule's variables stand for. Those inside a repetition have a value in each round. */
  record Captures(Map<String, List<TokenTree>> single, Map<String, List<Captures>> repeated) {
    Captures() {
      this(new HashMap<>(), new HashMap<>());
    }
  }

  /** A {@code $( … ) , *} in a rule. {@code end} is the index after it. */
  record Repetition(List<TokenTree> body, @Nullable TokenTree separator, int end) {
    static Optional<Repetition> at(List<TokenTree> tokens, int index) {
      if (index + 2 >= tokens.size()
          || !tokens.get(index).is("$")
          || !tokens.get(index + 1).is("(")) {
        return Optional.empty();
      }
      TokenTree next = tokens.get(index + 2);
      boolean separated = index + 3 < tokens.size() && !"*+?".contains(next.text());
      return Optional.of(
          new Repetition(
              tokens.get(index + 1).children(),
              separated ? next : null,
              index + (separated ? 4 : 3)));
    }

    Set<String> variables() {
      return variablesIn(body).collect(toSet());
    }

    private static Stream<String> variablesIn(List<TokenTree> tokens) {
      return IntStream.range(0, tokens.size())
          .boxed()
          .flatMap(
              index ->
                  index > 0 && tokens.get(index - 1).is("$") && tokens.get(index).isWord()
                      ? Stream.of(tokens.get(index).text())
                      : variablesIn(tokens.get(index).children()));
    }
  }

  private MacroMatcher(List<TokenTree> input) {
    this.input = input;
  }

  static boolean matches(List<TokenTree> pattern, List<TokenTree> input, Captures captures) {
    MacroMatcher matcher = new MacroMatcher(input);
    return matcher.consume(pattern, captures) && matcher.at == input.size();
  }

  private boolean consume(List<TokenTree> pattern, Captures captures) {
    for (int index = 0; index < pattern.size(); ) {
      TokenTree wanted = pattern.get(index);
      Optional<Repetition> repetition = Repetition.at(pattern, index);
      if (repetition.isPresent()) {
        consumeRounds(repetition.get(), captures);
        index = repetition.get().end();
      } else if (wanted.is("$") && index + 3 < pattern.size()) {
        int start = at;
        if (!consumeFragment(pattern.get(index + 3).text())) {
          return false;
        }
        captures.single().put(pattern.get(index + 1).text(), input.subList(start, at));
        index += 4;
      } else if (isAt(wanted.text())
          && matches(wanted.children(), input.get(at).children(), captures)) {
        at++;
        index++;
      } else {
        return false;
      }
    }
    return true;
  }

  private void consumeRounds(Repetition repetition, Captures captures) {
    List<Captures> rounds = new ArrayList<>();
    while (at < input.size()) {
      int start = at;
      Captures round = new Captures();
      boolean separated =
          rounds.isEmpty() || repetition.separator() == null || skip(repetition.separator().text());
      if (!separated || !consume(repetition.body(), round) || at == start) {
        at = start;
        break;
      }
      rounds.add(round);
    }
    repetition.variables().forEach(name -> captures.repeated().put(name, rounds));
  }

  private boolean consumeFragment(String kind) {
    int start = at;
    if (kind.equals("vis")) {
      if (skip("pub")) {
        skip("(");
      }
      return true;
    }
    if (at == input.size()) {
      return false;
    }
    TokenTree first = input.get(at);
    switch (kind) {
      case "tt" -> at++;
      case "ident" -> at += first.isWord() ? 1 : 0;
      case "lifetime" -> at += first.text().startsWith("'") ? 1 : 0;
      case "literal" -> at += first.text().matches("(?s)[br#]*[\"'].*|\\d.*|true|false") ? 1 : 0;
      case "block" -> skip("{");
      case "item" -> consumeItem();
      case "ty", "path" -> consumeUntil(AFTER_TYPE, true);
      default -> consumeUntil(AFTER_EXPRESSION, false);
    }
    return at > start;
  }

  private void consumeItem() {
    while (at < input.size() && !input.get(at++).is(";")) {
      if (input.get(at - 1).is("{")) {
        skip(";");
        return;
      }
    }
  }

  private void consumeUntil(Set<String> ends, boolean inType) {
    for (int depth = 0;
        at < input.size() && (depth > 0 || !ends.contains(input.get(at).text()));
        at++) {
      depth += !inType ? 0 : isAt("<") ? 1 : isAt(">") ? -1 : 0;
    }
  }

  private boolean isAt(String text) {
    return at < input.size() && input.get(at).is(text);
  }

  private boolean skip(String text) {
    boolean found = isAt(text);
    at += found ? 1 : 0;
    return found;
  }
}
