package dev.blz.activities.convert.reference.go;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts a Go doc comment to Markdown. An indented span is code, unless it is a list. */
final class GoDoc {
  private static final Pattern DIRECTIVE =
      Pattern.compile("//(?:[a-z0-9]++:[a-z0-9]|line |export |nolint| ?\\+build).*");
  private static final Pattern LIST_ITEM = Pattern.compile("\\s++(?:[-*+•]|\\d++[.)])\\s.*");

  private GoDoc() {}

  /** {@code comments} are those directly above a declaration, with their delimiters. */
  static String toMarkdown(List<String> comments) {
    List<String> lines =
        comments.stream()
            .filter(comment -> !DIRECTIVE.matcher(comment).matches())
            .flatMap(GoDoc::linesOf)
            .map(String::stripTrailing)
            .toList();
    List<String> markdown = new ArrayList<>();
    for (int at = 0; at < lines.size(); ) {
      if (Indentation.of(lines.get(at)) == 0) {
        markdown.add(lines.get(at++));
        continue;
      }
      int end = Indentation.endOfBlock(lines, at, 0);
      List<String> span = Indentation.strip(lines.subList(at, end));
      if (!markdown.isEmpty() && !markdown.get(markdown.size() - 1).isEmpty()) {
        markdown.add("");
      }
      markdown.addAll(
          LIST_ITEM.matcher(lines.get(at)).matches() ? span : CodeFence.enclose("go", span));
      if (end < lines.size() && !lines.get(end).isEmpty()) {
        markdown.add("");
      }
      at = end;
    }
    return String.join("\n", markdown).strip();
  }

  private static Stream<String> linesOf(String comment) {
    return comment.startsWith("//")
        ? Stream.of(comment.replaceFirst("^// ?", ""))
        : Indentation.strip(comment.substring(2, comment.length() - 2)).lines();
  }
}
