package dev.blz.activities.convert.llms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Page;
import dev.blz.library.source.SiteIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LlmsFullTxtTest {
  private static final String URL = "https://acme.test/llms-full.txt";

  static List<Page> split(String text, SiteIndex index) throws IOException {
    Path file = Files.createTempFile("full", ".txt");
    try {
      List<Page> pages = new ArrayList<>();
      LlmsFullTxt.split(Files.writeString(file, text), URL, index, pages::add);
      return pages;
    } finally {
      Files.delete(file);
    }
  }

  static String joined(List<Page> pages) {
    return pages.stream().map(page -> page.markdown() + "\n").collect(Collectors.joining());
  }

  private static List<String> names(String text) throws IOException {
    return split(text, null).stream()
        .map(page -> page.title() + " " + page.url().replace("https://acme.test", ""))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# TITLE\nSource: https://acme.test/PATH\n\nBODY\n\n",
        "# TITLE\r\n\r\nURL: /PATH\r\n\r\nBODY\r\n",
        "## TITLE\n\n**Source:** <https://acme.test/PATH>\n\nBODY\n\n---\n\n",
        "# TITLE (/PATH)\n\nBODY\n",
        "#\u00a0TITLE ##\nSource: /PATH\nBODY\n",
        "# TITLE {#id}\nSource: /PATH\nBODY\n",
        "# [TITLE](/PATH)\nBODY\n",
        "---\nurl: /PATH\n---\n# TITLE\nBODY\n\n",
        "---\ntitle: \"TITLE\"\ntags:\n- x\nurl: >-\n  /PATH\n---\nBODY\n",
        "Doc-Content: https://acme.test/PATH\n--- BEGIN CONTENT ---\n---\ntitle: TITLE\n---\n\nBODY\n--- END CONTENT ---\n\n",
        "<!-- BEGIN: /PATH -->\n# TITLE\nBODY\n<!-- END -->\n",
        "<doc title=\"TITLE\" url=\"/PATH\">\nBODY\n</doc>\n",
        "<page>\n---\ntitle: TITLE\nsource_url:\n  html: https://acme.test/PATH\n---\nBODY\n</page>\n",
        "Source: https://acme.test/PATH\n\n# TITLE\nBODY\n\n",
        "# TITLE\n\nBODY\n\nSource: https://acme.test/PATH\n\n---\n",
        "===/PATH===\n# TITLE\nBODY\n"
      })
  void splitsEveryDialect(String template) throws IOException {
    String body =
        "Text.\n\n## Section\n\n```md\n# Quoted\nSource: https://acme.test/quoted\n```\nMore.";
    String text =
        Stream.of("A", "B", "C")
            .map(
                name ->
                    template
                        .replace("TITLE", name)
                        .replace("PATH", name.toLowerCase(Locale.ROOT))
                        .replace("BODY", body))
            .collect(Collectors.joining());

    assertThat(names(text)).containsExactly("A /a", "B /b", "C /c");
    assertThat(joined(split(text, null))).isEqualTo(text.replace("\r", ""));
  }

  @Test
  void keepsAPreambleApartAndASecondH1InItsPage() throws IOException {
    assertThat(names("# Acme\n\n# A\nSource: /a\ntext\n# Inner\ntext\n# B\nSource: /b\ntext"))
        .containsExactly("Acme /llms-full.txt", "A /a", "B /b");
  }

  @Test
  void givesNoPageTheHeadingThatIntroducesThem() throws IOException {
    String page = "Doc-Content: /a\n--- BEGIN CONTENT ---\n# A\ntext\n--- END CONTENT ---\n";

    assertThat(names("# Acme\n\n## All pages\n\n" + page))
        .containsExactly("Acme /llms-full.txt", "A /a");
  }

  @Test
  void findsThePageAfterAFenceThatWasNeverClosed() throws IOException {
    assertThat(names("# A\nSource: /a\n```js\ncut off\n# B\nSource: /b\n```js\nwhole\n```\n"))
        .containsExactly("A /a", "B /b");
  }

  @Test
  void doesNotSplitAtACreditOrACertificate() throws IOException {
    String text =
        "# A\ntext\nSource: https://other.test/\n# B\n-----BEGIN CERTIFICATE-----\n# C\n```sh\n# comment\n```\n";

    assertThat(names(text))
        .containsExactly("A /llms-full.txt", "B /llms-full.txt", "C /llms-full.txt");
  }

  @Test
  void takesUrlsFromTheIndexOnlyForUnambiguousTitles() throws IOException {
    SiteIndex index =
        LlmsTxt.parse("https://acme.test/llms.txt", "- [start](/start)\n- [Overview](/one)", 100)
            .index();

    assertThat(split("# Start\na\n# Overview\nb\n# Overview\nc\n", index))
        .extracting(Page::url)
        .containsExactly("https://acme.test/start", URL, URL);
  }

  @Test
  void cutsAHugeUnmarkedTextAtHeadings() throws IOException {
    String text = ("## Section\n" + "Words and more words.\n".repeat(500)).repeat(50);

    List<Page> pages = split(text, null);

    assertThat(pages)
        .hasSizeGreaterThan(3)
        .allMatch(
            page -> page.markdown().startsWith("## Section") && page.markdown().length() < 150_000);
    assertThat(joined(pages)).isEqualTo(text);
  }

  @Test
  void boundsPagesEvenWithoutALineBreak() throws IOException {
    String text = "x".repeat(3 * LookaheadLines.MAX_LINE_CHARS);

    List<Page> pages = split(text, null);

    assertThat(pages)
        .allMatch(page -> page.markdown().length() < 2 * LookaheadLines.MAX_LINE_CHARS);
    assertThat(joined(pages).replace("\n", "").length()).isEqualTo(text.length());
  }
}
