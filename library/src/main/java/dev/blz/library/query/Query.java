package dev.blz.library.query;

import dev.blz.library.words.Token;
import dev.blz.library.words.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A parsed query. Any text is one: what is not an operator is searched for.
 *
 * @param text all that is not excluded, without the operators
 * @param words the tokens of all that is not excluded, with positions counted through the query
 * @param required groups of which each hit matches at least one condition
 * @param excluded conditions that no hit matches
 * @param cut whether words beyond the limit were dropped
 */
public record Query(
    String text,
    List<Token> words,
    List<List<Condition>> required,
    List<Condition> excluded,
    boolean cut) {
  private static final Pattern ITEM = Pattern.compile("([+-]?)[\"“]([^\"“”]++)[\"”]|\\S++");

  /**
   * Text that a chunk has or lacks.
   *
   * @param exact whether other forms of its words do not count
   */
  public record Condition(List<Token> tokens, boolean exact) {}

  private record Item(String sign, String text, boolean quoted) {
    boolean is(String operator) {
      return !quoted && sign.isEmpty() && text.equals(operator);
    }

    boolean isOperand() {
      return !is("AND") && !is("OR") && !sign.equals("-");
    }

    Condition condition() {
      return new Condition(Tokenizer.tokens(text), quoted);
    }
  }

  public static Query parse(String text, int mostTerms) {
    List<Item> all =
        ITEM.matcher(text)
            .results()
            .map(Query::item)
            .filter(item -> !Tokenizer.tokens(item.text()).isEmpty())
            .limit(mostTerms + 1L)
            .toList();
    List<Item> items = all.subList(0, Math.min(mostTerms, all.size()));
    if (items.stream().allMatch(item -> item.sign().equals("-"))) {
      // With nothing to exclude from, a leading hyphen is that of a flag.
      items =
          items.stream()
              .map(item -> new Item("", item.quoted() ? item.text() : "-" + item.text(), false))
              .toList();
    }
    List<String> wanted = new ArrayList<>();
    List<List<Condition>> required = new ArrayList<>();
    List<Condition> excluded = new ArrayList<>();
    for (int at = 0; at < items.size(); at++) {
      if (items.get(at).sign().equals("-")) {
        excluded.add(items.get(at).condition());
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
          required.add(group.stream().map(Item::condition).toList());
        }
      }
    }
    String plain = String.join(" ", wanted);
    List<Token> tokens = Tokenizer.tokens(plain);
    List<Token> words = tokens.stream().filter(token -> token.position() < mostTerms).toList();
    return new Query(
        plain, words, required, excluded, all.size() > mostTerms || words.size() < tokens.size());
  }

  /** An operator with nothing on one side is a word, as in a query for SQL's {@code OR}. */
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

  private static Item item(java.util.regex.MatchResult match) {
    if (match.group(2) != null) {
      return new Item(match.group(1), match.group(2), true);
    }
    String text = match.group();
    // Neither -v, -1 nor --force excludes, and neither += nor ++ requires.
    boolean excludes =
        text.length() > 2
            && text.charAt(0) == '-'
            && (Character.isLetter(text.charAt(1)) || text.charAt(1) == '_');
    boolean requires =
        text.length() > 1
            && text.charAt(0) == '+'
            && text.chars().anyMatch(Character::isLetterOrDigit);
    return excludes || requires
        ? new Item(text.substring(0, 1), text.substring(1), false)
        : new Item("", text, false);
  }
}
