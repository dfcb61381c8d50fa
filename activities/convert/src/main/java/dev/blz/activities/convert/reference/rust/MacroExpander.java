package dev.blz.activities.convert.reference.rust;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.reference.rust.MacroMatcher.Captures;
import dev.blz.activities.convert.reference.rust.MacroMatcher.Repetition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the items that a macro call declares. A crate's own {@code macro_rules} are expanded, which
 * only substitutes text. Any other macro is taken to wrap the items in its input.
 */
final class MacroExpander {
  /** Macros may call each other without end, so a crate gets this many tokens in all. */
  private static final int TOKEN_BUDGET = 3_000_000;

  private static final Pattern BIT_FLAGS = Pattern.compile("(\\bstruct (\\w++)): *+(\\w++) *+\\{");

  private final Map<String, List<TokenTree>> rulesByName = new HashMap<>();
  private int remainingTokens = TOKEN_BUDGET;

  /** {@code definition} is a whole {@code macro_rules!} item. */
  void define(String name, String definition) {
    rulesByName.put(name, bodyOf(definition));
  }

  /** Returns the patterns of a macro, without what they expand to. */
  static List<String> patternsOf(String definition) {
    List<TokenTree> rules = bodyOf(definition);
    return arrowsIn(rules)
        .mapToObj(arrow -> SafeText.line(TokenTree.toCode(rules.subList(arrow - 1, arrow))))
        .filter(pattern -> !pattern.matches(". ?@.*"))
        .toList();
  }

  /** {@code arguments} are the call's, with their brackets. */
  String expand(String name, String arguments) {
    List<TokenTree> input = bodyOf(arguments);
    List<TokenTree> rules = rulesByName.getOrDefault(name, List.of());
    for (int arrow : arrowsIn(rules).toArray()) {
      Captures captures = new Captures();
      if (MacroMatcher.matches(rules.get(arrow - 1).children(), input, captures)) {
        return TokenTree.toCode(substitute(rules.get(arrow + 1).children(), captures));
      }
    }
    String inner = arguments.length() < 2 ? "" : arguments.substring(1, arguments.length() - 1);
    return switch (name) {
      case "cfg_if" ->
          input.stream()
              .filter(branch -> branch.is("{"))
              .map(branch -> TokenTree.toCode(branch.children()))
              .collect(joining("\n"));
      case "bitflags" ->
          BIT_FLAGS
              .matcher(inner)
              .replaceAll("$1($3);\nimpl $2 {")
              .replaceAll("\\bconst (\\w++) =", "pub const $1: Self =");
      default -> inner.contains("pub ") || inner.contains("impl") ? inner : "";
    };
  }

  private List<TokenTree> substitute(List<TokenTree> template, Captures captures) {
    List<TokenTree> result = new ArrayList<>();
    for (int at = 0; at < template.size() && remainingTokens-- > 0; ) {
      TokenTree token = template.get(at);
      String variable =
          token.is("$") && at + 1 < template.size() ? template.get(at + 1).text() : "";
      Optional<Repetition> repetition = Repetition.at(template, at);
      List<TokenTree> value =
          variable.equals("crate")
              ? template.subList(at + 1, at + 2)
              : captures.single().get(variable);
      if (repetition.isPresent()) {
        result.addAll(repeat(repetition.get(), captures));
        at = repetition.get().end();
      } else if (value != null) {
        value.stream().limit(1).forEach(first -> result.add(first.withSpace(token.space())));
        value.stream().skip(1).forEach(result::add);
        remainingTokens -= TokenTree.toCode(value).length() / 8;
        at += 2;
      } else {
        result.add(
            new TokenTree(token.space(), token.text(), substitute(token.children(), captures)));
        at++;
      }
    }
    return result;
  }

  private List<TokenTree> repeat(Repetition repetition, Captures outer) {
    List<List<Captures>> series =
        repetition.variables().stream()
            .flatMap(name -> Stream.ofNullable(outer.repeated().get(name)))
            .toList();
    List<TokenTree> result = new ArrayList<>();
    int rounds = series.stream().mapToInt(List::size).min().orElse(0);
    for (int round = 0; round < rounds && remainingTokens > 0; round++) {
      Captures inner = new Captures(new HashMap<>(outer.single()), new HashMap<>(outer.repeated()));
      for (List<Captures> each : series) {
        inner.single().putAll(each.get(round).single());
        inner.repeated().putAll(each.get(round).repeated());
      }
      if (round > 0 && repetition.separator() != null) {
        result.add(repetition.separator());
      }
      result.addAll(substitute(repetition.body(), inner));
    }
    return result;
  }

  private static List<TokenTree> bodyOf(String code) {
    return TokenTree.parse(code).stream()
        .filter(TokenTree::isGroup)
        .findFirst()
        .map(TokenTree::children)
        .orElse(List.of());
  }

  private static IntStream arrowsIn(List<TokenTree> rules) {
    return IntStream.range(1, rules.size() - 1).filter(at -> rules.get(at).is("=>"));
  }
}
