package dev.blz.activities.convert.reference.rust;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Rust token, or a bracketed group of them, as macros see code.
 *
 * @param space the white space before it, which is kept so that expanded code stays readable
 * @param text the token, or a group's opening bracket
 */
record TokenTree(String space, String text, List<TokenTree> children) {
  private static final int MAX_DEPTH = 100;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\G(\\s*+)(//[^\\n]*+|/\\*.*?\\*/|b?r(#*+)\".*?\"\\3|b?\"(?:[^\"\\\\]++|\\\\.)*+\""
              + "|b?'(?:\\\\.[^']*+|[^'\\\\])'|'?(?:r#)?\\w++|::|->|=>|.)");

  /** A doc comment becomes a {@code doc} attribute, as it does for the compiler. */
  static List<TokenTree> parse(String code) {
    return parseGroup(TOKEN.matcher(code), 0);
  }

  private static List<TokenTree> parseGroup(Matcher tokens, int depth) {
    List<TokenTree> trees = new ArrayList<>();
    while (tokens.find() && !")]}".contains(tokens.group(2))) {
      String space = tokens.group(1);
      String text = tokens.group(2);
      if (text.startsWith("///") || text.startsWith("/**")) {
        String doc = "doc = r########\"" + RustDoc.textOf(text) + "\"########";
        trees.add(new TokenTree(space, "#", List.of()));
        trees.add(new TokenTree("", "[", parse(doc)));
      } else if (!text.startsWith("//") && !text.startsWith("/*") && !text.isBlank()) {
        boolean opens = "([{".contains(text) && depth < MAX_DEPTH;
        trees.add(new TokenTree(space, text, opens ? parseGroup(tokens, depth + 1) : List.of()));
      }
    }
    return trees;
  }

  static String toCode(List<TokenTree> trees) {
    StringBuilder code = new StringBuilder();
    trees.forEach(tree -> tree.appendTo(code));
    return code.toString();
  }

  private void appendTo(StringBuilder code) {
    boolean wouldJoin =
        !code.isEmpty() && isWord() && Character.isLetterOrDigit(code.charAt(code.length() - 1));
    code.append(space.isEmpty() && wouldJoin ? " " : space).append(text);
    if (isGroup()) {
      children.forEach(child -> child.appendTo(code));
      code.append(")]}".charAt("([{".indexOf(text)));
    }
  }

  boolean is(String other) {
    return text.equals(other);
  }

  boolean isGroup() {
    return is("(") || is("[") || is("{");
  }

  boolean isWord() {
    return Character.isLetterOrDigit(text.charAt(0)) || text.charAt(0) == '_';
  }

  TokenTree withSpace(String other) {
    return new TokenTree(other, text, children);
  }
}
