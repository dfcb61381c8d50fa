package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.converted;
import static dev.blz.activities.convert.ContentFixtures.markdown;
import static dev.blz.activities.convert.ContentFixtures.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextContentTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, Grüße aus Köln und Genève",
    "UTF-16, Grüße aus Köln und Genève",
    "UTF-16LE, Grüße aus Köln und Genève",
    "windows-1252, Grüße aus Köln für 5 €",
    "Shift_JIS, これは日本語で書かれた説明書です。最初にお読みください。"
  })
  void readsPlainTextInAnyCommonEncoding(String charset, String text) {
    assertThat(converted("a.txt", text.getBytes(Charset.forName(charset))).page().markdown())
        .isEqualTo(text);
  }

  @Test
  void warnsWhenItHadToGuessTheEncoding() {
    String text = "First\nGenève";

    assertThat(converted("a.txt", text.getBytes(StandardCharsets.ISO_8859_1)).warnings())
        .singleElement()
        .asString()
        .startsWith("Line 2 is not UTF-8");
    assertThat(converted("a.txt", text.getBytes(StandardCharsets.UTF_16)).warnings()).isEmpty();
    assertThat(converted("a.txt", text.getBytes(UTF_8)).warnings()).isEmpty();
  }

  @Test
  void keepsPlainTextFromActingAsMarkupOrOnATerminal() {
    String text =
        "Notes\r\n=====\r\n# a remark\r\n~~~ wavy\r\n\u001b[31mred\u001b[0m\0 \u001b]0;title\u0007end";

    assertThat(markdown("NOTES", text)).isEqualTo("# Notes\n\n\\# a remark\n\\~~~ wavy\nred end");
  }

  @ParameterizedTest
  @CsvSource({
    "a.md, text/html, # Mislabelled, MARKDOWN",
    "a.md, text/html, <!DOCTYPE html><p>Not found, HTML",
    "node.js, text/html, <p>A page, HTML",
    "a.html, text/markdown, # Negotiated, MARKDOWN",
    "a, text/plain, ## Sniffed, MARKDOWN",
    "a, , <html lang=en>, HTML",
    "a, application/vnd.api+json, [], JSON",
    "a.rst.txt, text/plain, Text, RESTRUCTURED_TEXT",
    "a, application/octet-stream, %PDF-1.4, PDF",
    "a, image/svg+xml, <svg/>, BINARY",
    "a.ts, video/mp2t, let a, CODE"
  })
  void tellsTheFormatByNameTypeAndContent(
      String name, String type, String text, ContentFormat format) {
    assertThat(ContentFormat.of(name, type, null, text.getBytes(UTF_8))).isEqualTo(format);
  }

  @Test
  void readsRestructuredText() {
    Page page =
        page(
            "a.rst",
            """
            ====
            Kite
            ====

            .. a comment

            .. _first_steps:

            Start
            =====
            See :func:`~fly` and `the guide <guide.html>`_::

                # not a heading

            .. py:function:: fly(height)

                Flies.

                .. code-block:: python
                   :linenos:

                   fly(3)

            Detail
            ------
            """);

    assertThat(page.markdown())
        .isEqualTo(
            """
            # Kite

            ## Start

            See `fly` and [the guide](https://acme.test/docs/guide.html):

            ```
            # not a heading
            ```

            `fly(height)`

            Flies.

            ```python
            fly(3)
            ```

            ### Detail""");
    assertThat(page.anchors())
        .extracting(Anchor::id)
        .containsExactly("kite", "first-steps", "fly", "detail");
  }

  @Test
  void readsAsciiDoc() {
    Page page =
        page(
            "a.adoc",
            "= Kite\n:v: 2\n// unseen\n\n[[go]]\n== Start\nUse {v}, see link:b.html[more].\n\n[source,java]\n----\n== code\n----\n");

    assertThat(page.markdown())
        .isEqualTo(
            "# Kite\n\n## Start\n\nUse 2, see [more](https://acme.test/docs/b.html).\n\n```java\n== code\n```");
    assertThat(page.anchors()).extracting(Anchor::id).containsExactly("_kite", "go");
  }
}
