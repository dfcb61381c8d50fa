package dev.blz.library.store;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Markdown and queries made of the pieces that are hardest to get right. */
public final class TextGenerators {
  private static final List<String> WORDS =
      List.of(
          "retry",
          "retries",
          "policy",
          "the",
          "useEffect",
          "max_wal_size",
          "--force",
          "a::b",
          "C++",
          "café",
          "設定します",
          "😀",
          "`code`",
          "**bold**",
          "[retry](b#x)",
          "![i](",
          "](",
          "[",
          "\\",
          "|",
          "->>",
          "\t",
          "\r",
          "_",
          "long".repeat(30));
  private static final List<String> STARTS =
      List.of("", "", "", "", "# ", "## ", "### ", "###### ", "- ", "> ", "| ", "    ");
  private static final List<String> WHOLE_LINES =
      List.of(
          "",
          "",
          "",
          "```",
          "```sh",
          "  ```",
          "~~~~",
          "---",
          "===",
          "| --- |",
          "Source: https://a.test/b",
          "title: x",
          "# Title",
          "retry policy. ".repeat(60));
  private static final List<String> OPERATORS =
      List.of(
          "\"", "+", "-", "AND", "OR", "(", ")", "*", "?", ":", "~", "^", "\ud83d", "\0", "rerty");

  private TextGenerators() {}

  public static Arbitrary<String> markdown() {
    Arbitrary<String> prose =
        Arbitraries.of(STARTS)
            .flatMap(
                start ->
                    Arbitraries.of(WORDS)
                        .list()
                        .ofMaxSize(12)
                        .map(words -> start + String.join(" ", words)));
    return Arbitraries.oneOf(prose, Arbitraries.of(WHOLE_LINES))
        .list()
        .ofMaxSize(60)
        .map(lines -> String.join("\n", lines));
  }

  public static Arbitrary<String> queries() {
    Arbitrary<String> pieces =
        Arbitraries.oneOf(
            Arbitraries.of(WORDS),
            Arbitraries.of(OPERATORS),
            Arbitraries.just(" "),
            Arbitraries.just(" "));
    return Arbitraries.oneOf(
        pieces.list().ofMaxSize(12).map(all -> String.join("", all)),
        Arbitraries.strings().ofMaxLength(40));
  }
}
