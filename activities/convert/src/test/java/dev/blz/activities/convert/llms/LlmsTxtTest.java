package dev.blz.activities.convert.llms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.llms.LlmsTxt.Kind;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LlmsTxtTest {
  private static final String URL = "https://acme.test/docs/llms.txt";

  private static LlmsTxt parse(String text) {
    return LlmsTxt.parse(URL, text, Integer.MAX_VALUE);
  }

  private static List<String> urls(String text) {
    return parse(text).index().entries().stream()
        .map(entry -> entry.url().replace("https://acme.test", ""))
        .toList();
  }

  @Test
  void readsTitleSummaryAndNestedGroups() {
    LlmsTxt file =
        parse(
            """
        # Acme

        > Rockets,
        > made simple.

        ## Guides
        ### Basics
        - [Start](start.md): First steps
        ## Optional
        - [Blog](https://blog.test/)
        """);

    assertThat(file.kind()).isEqualTo(Kind.INDEX);
    assertThat(file.index())
        .isEqualTo(
            new SiteIndex(
                URL,
                "Acme",
                "Rockets, made simple.",
                List.of(
                    new IndexEntry(
                        "Start",
                        "https://acme.test/docs/start.md",
                        "First steps",
                        List.of("Guides", "Basics")),
                    new IndexEntry("Blog", "https://blog.test/", null, List.of("Optional")))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- [Start](https://acme.test/docs/start): First steps",
        "* [Start](/docs/start) - First steps\r\n",
        "+ [Start](./start) — First steps",
        "  1. [Start](<start>):First steps",
        "[Start](start \"tip\"): First steps",
        "- **[Start](start)**: First steps",
        "- [**Start**](start) First steps",
        "-\u00a0[Start](start):\tFirst steps ",
        "- [Start](start): First\n  steps",
        "- [Start](start)\n  First steps",
        "| [Start](start) | First steps |",
        "- Start: https://acme.test/docs/start - First steps",
        "- [Start][s]: First steps\n\n[s]: start",
        "### [Start](start): First steps",
        "\033[32m- [Start](start): First steps\033[0m"
      })
  void readsEveryWayToWriteAnEntry(String entry) {
    assertThat(parse("# Acme\r\n\r\n## Docs\r\n" + entry).index().entries())
        .containsExactly(
            new IndexEntry(
                "Start", "https://acme.test/docs/start", "First steps", List.of("Docs")));
  }

  @Test
  void keepsBracketsInTitlesAndParenthesesAndSpacesInUrls() {
    assertThat(parse("- [argv[0]](main(int).md)\n- [B](two words.md)").index().entries())
        .extracting(entry -> entry.title() + " " + entry.url())
        .containsExactly(
            "argv[0] https://acme.test/docs/main(int).md",
            "B https://acme.test/docs/two%20words.md");
  }

  @Test
  void readsATitleThatEndsInAnEscapedBackslash() {
    assertThat(parse("- [\\\\](/backslash)").index().entries())
        .extracting(IndexEntry::title)
        .containsExactly("\\");
  }

  @Test
  void listsOnlyWhatIsListed() {
    assertThat(
            urls(
                """
        # Acme
        We are on [a forum](/forum) too.
        - [A](/a): unlike [that](/that)
        - [B](/b), [C](/c)
        - [A again](/a)
        - ![Logo](/logo.png)
        - [Mail](mailto:a@acme.test)
        - [Above](#top)
        - [No such host](https://a!°/a)
        https://acme.test/d
        ```
        - [Example](/example)
        ```
        """))
        .containsExactly("/a", "/b", "/c", "/d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " \n",
        "Not Found",
        "\n<!DOCTYPE html><p>- [a](b)",
        "<!-- c -->\n<html lang=en>",
        "<h1>Oops</h1>\n<p>Gone</p>",
        "{\n\"error\": 404}",
        "<?xml version=\"1.0\"?><Error/>"
      })
  void treatsAnErrorResponseAsAbsent(String text) {
    assertThat(parse(text).kind()).isEqualTo(Kind.ABSENT);
  }

  @Test
  void takesTheFullBundleAndNoOther() {
    LlmsTxt file =
        parse(
            "# Acme\n- [Small](llms-small.txt)\n- [Part](_llms-txt/api.txt)\n- [All](llms-full.txt)");

    assertThat(file.kind()).isEqualTo(Kind.BUNDLES);
    assertThat(file.fullTextUrl()).isEqualTo("https://acme.test/docs/llms-full.txt");
    assertThat(file.index().entries()).isEmpty();
  }

  @Test
  void neverTakesAnAbridgedOrPartialBundleForTheWhole() {
    assertThat(parse("# Acme\n- [Small](llms-small.txt)").kind()).isEqualTo(Kind.PROSE);
    String products = "# Acme\n- [A](/a/llms-full.txt)\n- [B](/b/llms-full.txt)";
    assertThat(parse(products).fullTextUrl()).isNull();
    assertThat(urls(products)).containsExactly("/a/llms-full.txt", "/b/llms-full.txt");
  }

  @Test
  void saysWhenEntriesAreLeftOut() {
    String text = "- [A](/a)\n- [B](/b)\n- [C](/c)";

    assertThat(LlmsTxt.parse(URL, text, 3).warning()).isNull();
    assertThat(LlmsTxt.parse(URL, text, 2).warning()).contains("first 2", "limits.index_entries");
    assertThat(LlmsTxt.parse(URL, text, 2).index().entries()).hasSize(2);
  }

  @Test
  void keepsFurtherIndexesInTheirPlace() {
    assertThat(urls("- [A](/a)\n- [More](/b/llms.txt)"))
        .map(LlmsTxt::isIndexUrl)
        .containsExactly(false, true);
  }

  @Test
  void tellsProseFromTheFullText() {
    String page = "# Page\n\n" + "Words about rockets. ".repeat(10) + "\n\n- [See also](/x)\n\n";

    assertThat(parse("# Acme\n\n> Rockets.\n\nWe make [rockets](/r).").kind())
        .isEqualTo(Kind.PROSE);
    assertThat(parse(page.repeat(3)).kind()).isEqualTo(Kind.FULL_TEXT);
    assertThat(parse("# Acme\n## Use\n```\na\n```\n## More\n```\nb\n```").kind())
        .isEqualTo(Kind.FULL_TEXT);
  }

  @Test
  void detectsAnIndexWithMuchProse() {
    String advice = "Always do it like this.\n```js\nlaunch()\n```\n".repeat(20);

    assertThat(urls("# Acme\n" + advice + "- [A](/a)\n- [B](/b)\n- [C](/c)")).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# A\nSource: https://acme.test/docs/a\n\nHi.\n\n# B\nSource: https://acme.test/docs/b\n\nBye.",
        "# A\n\nSee also:\n\n- [B](https://acme.test/docs/b)",
        "# A\n\nInstall it with the package manager, and then run it once.\n\n- [B](/b)\n- [C](/c)\n- [D](/d)"
      })
  void trustsTheFileNameOfAShortFullText(String text) {
    assertThat(LlmsTxt.parse("https://acme.test/llms-full.txt", text, 100).kind())
        .isEqualTo(LlmsTxt.Kind.FULL_TEXT);
  }

  @Test
  void detectsAnIndexThatIsNamedLikeAFullText() {
    String text = "# A\n\nThe pages:\n\n- [B](/docs/b): on bees\n- [C](/docs/c): on seas";
    assertThat(LlmsTxt.parse("https://acme.test/llms-full.txt", text, 100).kind())
        .isEqualTo(LlmsTxt.Kind.INDEX);
  }

  @Test
  void theProseOfAnIndexLeavesOutItsEntriesAndTheirHeadings() {
    String text =
        "# Acme\n\n## Install\n\n```\nacme init\n```\n\n## Docs\n\n- [The first page](/a): All of it\n- [The second](/b)\n\n  More\n";

    assertThat(LlmsTxt.parse("https://acme.test/llms.txt", text, 10).prose())
        .isEqualTo("# Acme\n\n## Install\n\n```\nacme init\n```");
  }
}
