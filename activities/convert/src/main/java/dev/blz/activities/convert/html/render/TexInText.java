package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps the TeX that a page leaves in its text for MathJax or KaTeX to typeset. */
final class TexInText {
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?s)\\\\\\((.{1,1000}?)\\\\\\)|\\\\\\[(.{1,4000}?)\\\\]|\\$\\$(.{1,4000}?)\\$\\$"
              + "|(\\\\begin\\{(\\w++\\*?)}.{1,4000}?\\\\end\\{\\5})|\\$([^$\\n]{1,200})\\$");
  private static final Pattern COMMAND = Pattern.compile("\\\\(?:[a-zA-Z]{2}|[:,;!])");

  /**
   * Tells a formula from a sentence about the same marks, as in a manual of regular expressions.
   */
  private static final Pattern SYMBOLS =
      Pattern.compile("(?s)(?=.*\\w)(?:.*[=^_].*|(?!.*\\p{L}{3}).*)");

  private TexInText() {}

  /** Appends a text node's data, with each formula verbatim between dollar signs. */
  static void write(String data, InlineText text) {
    int written = 0;
    if (data.indexOf('\\') >= 0 || data.contains("$$")) {
      for (Matcher found = FORMULA.matcher(data); found.find(); ) {
        String source =
            Stream.of(1, 2, 3, 4, 6)
                .map(found::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        boolean bareDollars = found.group(6) != null;
        if (COMMAND.matcher(source).find() || (!bareDollars && SYMBOLS.matcher(source).matches())) {
          String marks = bareDollars || found.group(1) != null ? "$" : "$$";
          text.text(data.substring(written, found.start()));
          text.raw(marks + HtmlWhitespace.collapse(source) + marks);
          written = found.end();
        }
      }
    }
    text.text(data.substring(written));
  }
}
