package dev.blz.library.markdown;

import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds front matter: two delimiter lines with fields between them. The second line must be a
 * field, which tells front matter from prose between two rules.
 */
public record FrontMatterSyntax(Predicate<String> isDelimiter, Pattern field, int maxLines) {
  /**
   * Counts the lines of the front matter, delimiters included, or returns 0 if there is none.
   *
   * @param lines returns a line by its index, and an empty line past the end
   */
  public int lineCount(IntFunction<String> lines) {
    if (isDelimiter.test(lines.apply(0)) && field.matcher(lines.apply(1)).matches()) {
      for (int end = 2; end < maxLines; end++) {
        if (isDelimiter.test(lines.apply(end))) {
          return end + 1;
        }
      }
    }
    return 0;
  }
}
