package dev.blz.library.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactMarkdownTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          See [the guide](https://a.test/x_(y) "Title") first. => See the guide first.
          [`get()`](#get) returns it => `get()` returns it
          Retries[¶](#retries) => Retries
          [![Build](badge.svg)](https://ci.test) passes => Build passes
          Call `handlers[0](event)` now => Call `handlers[0](event)` now
          Write ``a ` [b](c)`` so => Write ``a ` [b](c)`` so
          An escaped \\[a](b) stays => An escaped \\[a](b) stays
          x = handlers[name](event) => x = handlers[name](event)
          see[the guide](../guide.md) => seethe guide
          Unclosed [a](b => Unclosed [a](b
          """)
  void dropsLinkTargetsButNeverFromCode(String markdown, String compact) {
    assertThat(CompactMarkdown.withoutLinkTargets(markdown)).isEqualTo(compact);
  }

  @Test
  void dropsARowsPaddingButNotTheSpacesInItsCode() {
    assertThat(CompactMarkdown.tableRow("| `a  b`     | [c](d)    |  "))
        .isEqualTo("| `a  b` | c |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          It runs. It stops! Why? => It runs.| It stops!| Why?
          Use a key, e.g. an id. Done. => Use a key, e.g. an id.| Done.
          Run `a. b` first. `c` is next. => Run `a. b` first.| `c` is next.
          Read [Part 1. Basics](x) now. (It helps.) Go. => Read [Part 1. Basics](x) now.| (It helps.)| Go.
          1. Install v2.1 of os.path. Then run. => 1. Install v2.1 of os.path.| Then run.
          Er hilft, z. B. hier. Gut. => Er hilft, z. B. hier.| Gut.
          設定します。次に実行します。 => 設定します。|次に実行します。
          """)
  void findsSentences(String text, String split) {
    StringBuilder marked = new StringBuilder(text);
    List<Integer> ends = Sentences.ends(text);
    for (int at = ends.size() - 2; at >= 0; at--) {
      marked.insert((int) ends.get(at), '|');
    }

    assertThat(marked).hasToString(split);
  }
}
