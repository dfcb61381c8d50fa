package dev.blz.activities.convert.formats.sourcecode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Replaces the TypeScript syntax that the grammar does not know by older syntax of the same length.
 * Only the parser sees the result, so a replacement inside a string or a comment does no harm.
 */
final class NewerTypeScript {
  private static final List<Rewrite> REWRITES =
      List.of(
          // Variance: interface Box<in out T>
          new Rewrite(
              "(?<=[<,])(\\s*+)(?:const )?(?:in out|in|out) (?=[A-Za-z_$][\\w$]*+\\s*+(?:[,>=]|extends\\b))",
              "$1"),
          new Rewrite("(?m)^(\\h*+)(?:in out|in|out) (?=[A-Z_$])", "$1"),
          new Rewrite("\\bexport type \\*", "export *"),
          new Rewrite("\\bimport defer \\*", "import *"),
          new Rewrite("\\baccessor (?=[#\\w$]++[?!]?\\s*+[:=;])", ""),
          // The grammar takes an imported type only where no type arguments or brackets follow.
          new Rewrite(
              "\\bimport\\([\"'][^\"'\\n]*+[\"'](?:, *+\\{[^()\\n]*+)?\\)(?=\\.)", "imported"),
          new Rewrite("(?<=[\"']) (?:with|assert) \\{[^{}\\n]*+}", ""),
          new Rewrite("\\bexport default (?=(?:async )?function [\\w$])", "export "));

  private record Rewrite(Pattern syntax, String replacement) {
    Rewrite(String syntax, String replacement) {
      this(Pattern.compile(syntax), replacement);
    }

    /** Spaces keep every later byte at its offset. */
    String padded(MatchResult found) {
      String text = replacement.equals("$1") ? found.group(1) : replacement;
      return text + " ".repeat(found.group().getBytes(UTF_8).length - text.length());
    }
  }

  private NewerTypeScript() {}

  static String toOlderSyntax(String text) {
    String older = text;
    for (Rewrite rewrite : REWRITES) {
      older = rewrite.syntax().matcher(older).replaceAll(rewrite::padded);
    }
    return older;
  }
}
