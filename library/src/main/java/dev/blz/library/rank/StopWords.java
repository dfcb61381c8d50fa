package dev.blz.library.rank;

import dev.blz.library.query.Query;
import dev.blz.library.words.Token;
import java.util.List;
import java.util.Set;

/** Tells the filler words of a query from the keywords that are spelt like them. */
final class StopWords {
  private static final Set<String> FILLERS =
      words(
          """
          a about actually already also am an are be been being but can could did does doesn don got
          had have he how i isn it its just look me my need of our please really s see she should so
          something somewhere t than that the their them there these they those us versus very vs
          want was way we were what whether which who why will would you your
          """);

  /** These are fillers too, but are also keywords or methods of programming languages. */
  private static final Set<String> KEYWORDS =
      words(
          """
          and any as at by do for from get has if in into is like on only or other out some then
          this to up use using when where while with
          """);

  private static final Set<String> SYNTAX_NOUNS =
      words(
          "block clause condition else expression keyword loop method operator request statement");

  private StopWords() {}

  static boolean contains(String form) {
    return FILLERS.contains(form) || KEYWORDS.contains(form);
  }

  /**
   * Whether the query names the token as a keyword: in capitals or backticks, as a call, before a
   * noun such as "statement", or with only one other word.
   */
  static boolean isKeyword(Query query, int index) {
    List<Token> tokens = query.words();
    Token token = tokens.get(index);
    if (!KEYWORDS.contains(token.form())) {
      return false;
    }
    String text = query.text();
    String next = index + 1 < tokens.size() ? tokens.get(index + 1).form() : "";
    return tokens.get(tokens.size() - 1).position() < 2
        || Character.isUpperCase(text.charAt(token.end() - 1))
        || text.startsWith("`", token.end())
        || text.startsWith("(", token.end())
        || SYNTAX_NOUNS.contains(next.replaceFirst("s$", ""));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }
}
