package dev.blz.library.index;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.markdown.Inline;
import dev.blz.library.markdown.LineKind;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the term that a line defines. */
final class DefinedTerms {
  private static final int LONGEST_TERM = 200;

  /** Code that opens a list item, a table row or a line of its own: how Markdown defines a term. */
  private static final Pattern LEADING_CODE =
      Pattern.compile("\\s*+(?:[-*+|] ++[*\\[]*+`([^`]++)`|[*\\[]*+`([^`]++)`[*\\s]*+$)");

  private DefinedTerms() {}

  /**
   * The term, without parameters or description.
   *
   * @param marked whether the page itself marks the line as a definition
   */
  static Optional<String> termOf(String line, LineKind kind, boolean marked) {
    if (marked) {
      int cellEnd = kind == LineKind.TABLE_ROW ? line.indexOf(" | ") : -1;
      return Optional.of(name(Inline.of(cellEnd < 0 ? line : line.substring(0, cellEnd)).text()));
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
        0, Math.min(LONGEST_TERM, parameters > 0 ? parameters : signature.length()));
  }
}
