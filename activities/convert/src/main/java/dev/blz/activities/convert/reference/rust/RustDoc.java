package dev.blz.activities.convert.reference.rust;

import static java.util.Objects.requireNonNull;
import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns Rust's doc comments and {@code doc} attributes into the Markdown that rustdoc shows. */
final class RustDoc {
  private static final Pattern RUST_FENCE =
      Pattern.compile(
          "(?:[\\s,]|rust|no_run|ignore[\\w-]*|should_panic|compile_fail|edition\\d+|E\\d+|test_harness|standalone_crate)*");
  private static final Pattern HIDDEN_LINE = Pattern.compile("\\s*+#(?:\\s.*)?");
  private static final Pattern PATH_DEFINITION =
      Pattern.compile("\\s*+\\[[^]]++]: *+(?!https?:)\\S++\\s*+");
  private static final Pattern PATH_LINK =
      Pattern.compile(
          "\\[(`[^`\\]]++`)](?:\\((?!https?:)[^()\\s]*+(?:\\(\\))?\\)|\\[[^]]*+]|(?![(:]))|\\[([^]`]++)]\\((?!https?:|#)[^()\\s]*+\\)");
  private static final Pattern STRING = Pattern.compile("(?s)(r?)(#*+)\"(.*)\"\\2");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\n\\s*+|.)");

  private RustDoc() {}

  /** The text of a comment, without its delimiters. */
  static String textOf(String comment) {
    if (comment.startsWith("//")) {
      return comment.substring(3).stripTrailing();
    }
    String body = comment.substring(3, Math.max(3, comment.length() - 2));
    boolean starred =
        body.lines()
            .skip(1)
            .allMatch(line -> line.isBlank() || line.stripLeading().startsWith("*"));
    return starred ? body.replaceAll("(?m)^\\s*+\\*", "") : body;
  }

  /** The text of a string, or of the macros that attributes build their text with. */
  static String evaluate(List<TokenTree> expression, Function<String, Optional<String>> includes) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < expression.size(); at++) {
      TokenTree token = expression.get(at);
      Matcher string = STRING.matcher(token.text());
      if (string.matches()) {
        text.append(string.group(1).isEmpty() ? unescape(string.group(3)) : string.group(3));
      } else if (token.isGroup() && at >= 2) {
        text.append(
            switch (expression.get(at - 2).text()) {
              case "concat" -> evaluate(token.children(), includes);
              case "stringify" -> TokenTree.toCode(token.children()).strip();
              case "include_str" -> includes.apply(evaluate(token.children(), includes)).orElse("");
              default -> "";
            });
      }
    }
    return text.toString();
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                quoteReplacement(escape.group(1).equals("n") ? "\n" : escape.group(1).strip()));
  }

  /** Hides what rustdoc hides of an example, and unlinks the paths that only rustdoc can follow. */
  static String toMarkdown(List<String> fragments) {
    List<String> lines = Indentation.strip(String.join("\n", fragments).lines().toList());
    MarkdownStructure structure = new MarkdownStructure(lines);
    List<String> markdown = new ArrayList<>();
    boolean inRust = false;
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (structure.kind(at) == LineKind.FENCE_OPEN) {
        CodeFence fence = requireNonNull(CodeFence.openedBy(line));
        int info = line.indexOf(fence.marks()) + fence.marks().length();
        inRust = RUST_FENCE.matcher(line.substring(info)).matches();
        boolean wrong = line.contains("compile_fail");
        markdown.add(
            inRust ? line.substring(0, info) + (wrong ? "rust compile_fail" : "rust") : line);
      } else if (structure.kind(at) == LineKind.CODE) {
        if (!inRust || !HIDDEN_LINE.matcher(line).matches()) {
          markdown.add(line);
        }
      } else if (!PATH_DEFINITION.matcher(line).matches()) {
        markdown.add(PATH_LINK.matcher(line).replaceAll("$1$2"));
      }
    }
    return String.join("\n", markdown).strip();
  }
}
