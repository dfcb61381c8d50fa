package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.inFolder;
import static dev.blz.activities.convert.ContentFixtures.markdownInFolder;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncludesTest {
  private static final String CODE =
      """
      skip()
      # ANCHOR: go
      # --8<-- [start:go]
      # region go
      # tag::go[]
      def go():
          fly()
      # end::go[]
      # endregion go
      # --8<-- [end:go]
      # ANCHOR_END: go
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          a.rst  | .. literalinclude:: ../src/fly.py~   :pyobject: go
          a.rst  | .. literalinclude:: /../src/fly.py~   :start-after: tag::~   :end-before: end::
          a.rst  | .. literalinclude:: ../src/fly.py~   :lines: 6-7
          a.rst  | .. include:: ../src/fly.py~   :code: python~   :start-line: 5~   :end-line: 7
          a.adoc | :dir: ../src~~[source,python]~----~include::{dir}/fly.py[tag=go]~----
          a.adoc | [,python]~----~include::../src/fly.py[lines=6..7]~----
          a.md   | ```python~--8<-- "src/fly.py:6:7"~```
          a.md   | ```python~--8<--~src/fly.py:6:7~--8<--~```
          a.md   | ```python~{{#include ../src/fly.py:6:7}}~```
          a.md   | ```python~{!> src/fly.py !lines=6-7}~```
          a.md   | {* ../src/fly.py ln[6:7] hl[7] *}
          a.md   | @[code{6-7}](../src/fly.py)
          a.md   | ```{literalinclude} ../src/fly.py~:lines: 6-7~```
          """)
  void takesCodeFromAnotherFile(String name, String text) {
    assertThat(
            markdownInFolder(
                "docs/" + name, text.replace('~', '\n'), "src/fly.py", CODE, "docs/conf.py", ""))
        .isEqualTo("```python\ndef go():\n    fly()\n```");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--8<-- \"src/fly.py:go\"",
        "{{#include ../src/fly.py:go}}",
        "<<< @/src/fly.py#go{2}"
      })
  void takesANamedRegion(String include) {
    assertThat(markdownInFolder("docs/a.md", include, "src/fly.py", CODE))
        .contains("def go():\n    fly()")
        .doesNotContain("skip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          a.rst  | .. include:: parts/b.txt
          a.adoc | include::parts/b.txt[]
          a.md   | <!--@include: ./parts/b.txt-->
          a.md   | {% include_relative parts/b.txt %}
          a.md   | {%~  include-markdown "./parts/b.txt"~%}
          a.md   | {{% include "parts/b" %}}
          a.md   | --8<-- "b.txt"
          a.mdx  | import B from './parts/b.md'~~<B />
          """)
  void takesProseFromAnotherFile(String name, String text) {
    String settings =
        "markdown_extensions:\n  - pymdownx.snippets:\n      base_path:\n        - docs/parts\n";
    assertThat(
            markdownInFolder(
                "docs/" + name,
                text.replace('~', '\n'),
                "docs/parts/b.txt",
                "Reel in.",
                "docs/parts/b.md",
                "---\ntitle: B\n---\nReel in.",
                "mkdocs.yml",
                settings))
        .isEqualTo("Reel in.");
  }

  @Test
  void fillsInAPartialsPropertiesAndShowsAnImportedFile() {
    String page =
        "import B from './b.mdx'\nimport go from '!!raw-loader!./go.js'\n\n<B\n  who=\"Ann\"\n/>\n\n<CodeBlock language=\"js\">{go}</CodeBlock>";
    assertThat(markdownInFolder("a.mdx", page, "b.mdx", "Hello {props.who}.", "go.js", "go()"))
        .isEqualTo("Hello Ann.\n\n```js\ngo()\n```");
  }

  @Test
  void findsAntorasResourcesAndAttributes() {
    String markdown =
        markdownInFolder(
            "docs/modules/ROOT/pages/a.adoc",
                "= A\n\ninclude::admin:partial$b.adoc[leveloffset=+1]\n\n== C\n\nxref:admin:d.adoc#top[D]",
            "docs/antora.yml", "name: kite\nasciidoc:\n  attributes:\n    release: '4.2'",
            "docs/modules/admin/partials/b.adoc", "= B {release}");
    assertThat(markdown)
        .isEqualTo(
            "# A\n\n## B 4.2\n\n## C\n\n[D](file:///kite/docs/modules/admin/pages/d.adoc#top)");
  }

  @Test
  void ranksThePlaybookTheComponentAndThePageAsAntoraDoes() {
    Conversion.Converted read =
        inFolder(
            "docs/modules/ROOT/pages/a.adoc",
            ":a: page\n:b: page\n:c: page\n:d: page\n\n{a} {b} {c} {d} {e} {page-component-version}",
            "docs/antora.yml",
            "version: '4.10'\nasciidoc:\n  attributes: {a: own, b: own, c: own@, e: '{b}/{site-title}'}",
            "antora-playbook.yml",
            "site: {title: Kite}\nasciidoc:\n  attributes: {a: site, b: site@, d: ~}");
    assertThat(read.page().markdown()).isEqualTo("site own page {d} own/Kite 4.10");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void findsSpringsExamplesByTheirSection() {
    Conversion.Converted read =
        inFolder(
            "modules/ROOT/pages/web-apps/a.adoc",
            "[[take-off.fast]]\n== Go\n\ninclude-code::./Fly[tag=go]\n\n== Land Now\n\ninclude-code::Land[]\n\ninclude-code::Gone[]",
            "antora.yml",
            "asciidoc:\n  attributes: {include-java: example$java, include-kotlin: example$kt}",
            "modules/ROOT/examples/java/webapps/takeoff/fast/Fly.java",
            "a();\n// tag::go[]\ngo();\n// end::go[]",
            "modules/ROOT/examples/kt/webapps/takeoff/fast/Fly.kt",
            "// tag::go[]\ngo()\n// end::go[]",
            "modules/ROOT/examples/java/landnow/Land.java",
            "land();");
    assertThat(read.page().markdown())
        .isEqualTo(
            "## Go\n\n```java\ngo();\n```\n\n```kotlin\ngo()\n```\n\n## Land Now\n\n```java\nland();\n```\n\nNot included: Gone");
    assertThat(read.warnings()).containsExactly("Not included: Gone.");
  }

  @Test
  void warnsOfAttributesThatTheBuildReplaces() {
    Conversion.Converted read =
        inFolder(
            "docs/modules/ROOT/pages/a.adoc", "Get {release}.",
            "docs/antora.yml", "asciidoc:\n  attributes: {release: 0.0.0, other: x}",
            "antora-playbook.yml", "content:\n  sources:\n  - {url: ., start_path: build/docs}");
    assertThat(read.warnings()).singleElement().asString().endsWith("placeholders: {release}.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"rst|.. include:: %s", "adoc|include::%s[]", "md|{{#include %s}}"})
  void leavesWhatIsMissingCircularOrOutsideVisibleAndCountsIt(String extension, String syntax) {
    String page = "a." + extension;
    String text =
        Stream.of("b.txt", "gone.txt", "../c.txt").map(syntax::formatted).collect(joining("\n\n"));
    Conversion.Converted read =
        inFolder(page, text, "b.txt", "Once.\n\n" + syntax.formatted(page), "../c.txt", "Outside.");
    assertThat(read.page().markdown())
        .containsOnlyOnce("Once.")
        .contains("Not included: gone.txt")
        .doesNotContain("Outside.");
    assertThat(read.warnings()).containsExactly("Not included: " + page + ", gone.txt, ../c.txt.");
  }

  @Test
  void stopsIncludesThatMultiplyAtTheLimit() {
    String tenTimes = "x {{#include b.md:1:10}}\n".repeat(10);
    Conversion.Converted read = inFolder("a.md", tenTimes, "b.md", tenTimes);
    assertThat(read.page().markdown().length()).isLessThan(200_000);
    assertThat(read.warnings()).containsExactly("Not included: b.md.");
  }

  @Test
  void leavesAnIncludeThatIsOnlyBeingShown() {
    String text = "Write `{* b.py *}`.\n\n```\n<<< @/b.py\n```\n\n::: tip\nFly.\n:::";
    Conversion.Converted read = inFolder("a.md", text, "b.py", "b()");
    assertThat(read.page().markdown()).isEqualTo(text);
    assertThat(read.warnings()).isEmpty();
  }
}
