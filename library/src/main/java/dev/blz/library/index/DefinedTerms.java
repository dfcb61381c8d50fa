package dev.blz.library.index;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.LineKind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the term that a line defines. */
final class DefinedTerms {
  private static final int MAX_TERM_LENGTH = 200;

  /** Inline code that starts a list item or a table row, or fills a line, defines a term. */
  private static final Pattern LEADING_CODE =
      Pattern.compile("\\s*+(?:[-*+|] ++[*\\[]*+`([^`]++)`|[*\\[]*+`([^`]++)`[*\\s]*+$)");

  private DefinedTerms() {}

  /**
   * Returns the term without its parameters or description.
   *
   * @param marked whether the page itself marks the line as a definition
   */
  static Optional<String> termOf(String line, LineKind kind, boolean marked) {
    if (marked) {
      int cellEnd = kind == LineKind.TABLE_ROW ? line.indexOf(" | ") : -1;
      return Optional.of(
          name(InlineMarkdown.of(cellEnd < 0 ? line : line.substring(0, cellEnd)).text()));
    }
    if ((kind != LineKind.TEXT && kind != LineKind.TABLE_ROW) || line.indexOf('`') < 0) {
      return Optional.empty();
    }
    Matcher code = LEADING_CODE.matcher(line);
    return code.lookingAt()
        ? Optional.of(name(requireNonNullElse(code.group(1), code.group(2))))
        : Optional.empty();
  }

  private static String name(String signature) {
    int parameters = signature.indexOf('(');
    return signature.substring(
        0, Math.min(MAX_TERM_LENGTH, parameters > 0 ? parameters : signature.length()));
  }
}
