package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the TeX that a page leaves in its text for MathJax or KaTeX to typeset. */
final class TexInText {
  private static final Pattern OPENING =
      Pattern.compile("\\\\[(\\[]|\\$\\$?|\\\\begin\\{\\w{1,30}\\*?}");
  private static final Pattern COMMAND = Pattern.compile("\\\\(?:[a-zA-Z]{2}|[:,;!])");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final int MAX_UNCLOSED = 8;
  private static final int MAX_INLINE_CHARS = 200;

  private TexInText() {}

  /** Appends a text node's data, with each formula verbatim between dollar signs. */
  static void write(String data, InlineText text) {
    int written = 0;
    if (data.indexOf('\\') >= 0 || data.contains("$$")) {
      Matcher opening = OPENING.matcher(data);
      // Each mark that is never closed costs a pass over the rest of the text.
      for (int from = 0, unclosed = 0; unclosed < MAX_UNCLOSED && opening.find(from); ) {
        String open = opening.group();
        String close = closingMark(open);
        int end = data.indexOf(close, opening.end());
        unclosed += end < 0 ? 1 : 0;
        from = end < 0 ? opening.end() : end + close.length();
        String source =
            end < 0
                ? ""
                : open.startsWith("\\b")
                    ? data.substring(opening.start(), from)
                    : data.substring(opening.end(), end);
        if (isFormula(source, open)) {
          String marks = open.equals("$") || open.equals("\\(") ? "$" : "$$";
          text.text(data.substring(written, opening.start()));
          text.raw(marks + HtmlWhitespace.collapse(source) + marks);
          written = from;
        }
      }
    }
    text.text(data.substring(written));
  }

  private static String closingMark(String open) {
    return open.replace('(', ')').replace('[', ']').replace("\\begin", "\\end");
  }

  /** Tells a formula from prices, and from a sentence about the marks of regular expressions. */
  private static boolean isFormula(String source, String open) {
    boolean hasCommand = COMMAND.matcher(source).find();
    if (open.equals("$")) {
      return hasCommand && source.length() <= MAX_INLINE_CHARS;
    }
    boolean hasOperator = source.chars().anyMatch(c -> "=^_".indexOf(c) >= 0);
    return hasCommand
        || (source.chars().anyMatch(Character::isLetterOrDigit)
            && (hasOperator || !WORD.matcher(source).find()));
  }
}
