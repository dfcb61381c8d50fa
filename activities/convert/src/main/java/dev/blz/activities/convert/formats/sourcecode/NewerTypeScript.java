package dev.blz.activities.convert.formats.sourcecode;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Replaces the TypeScript syntax that the grammar does not know by older syntax on the same lines.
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
  }

  private NewerTypeScript() {}

  static String toOlderSyntax(String text) {
    String older = text;
    for (Rewrite rewrite : REWRITES) {
      older = rewrite.syntax().matcher(older).replaceAll(rewrite.replacement());
    }
    return older;
  }
}
