package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.headings;
import static dev.blz.activities.convert.ContentFixtures.markdown;
import static dev.blz.activities.convert.ContentFixtures.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceCodeContentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.ts   | import a from 'é😀'  | /** Doc. */~export declare function fly(): void;  | fly
          a.tsx  | let a = 1           | // Doc.~export const Kite = () => <b />;          | Kite
          a.js   | let a = 1           | /** Doc. */~app.use = function () {};             | app.use
          a.py   | import os           | # Doc.~@cached~def fly():~    pass                | fly
          A.java | package a;          | /** Doc. */~@Deprecated~record Kite() {}          | Kite
          a.go   | package a           | // Doc.~// More.~func (k *Kite[T]) Fly() {}       | Kite.Fly
          a.go   | package a           | // Doc.~type Kite struct{}                        | Kite
          a.rs   | use a::b;           | /// Doc.~#[inline]~pub fn fly() {}                | fly
          a.rs   | use a::b;           | /// Doc.~impl Fly for Kite {}                     | Fly for Kite
          """)
  void startsASectionAtEachDefinitionsDocComment(
      String file, String preamble, String definition, String name) {
    String code = definition.replace('~', '\n');

    Page page = page(file, preamble + "\n\n" + code);

    assertThat(page.markdown().replaceAll("```\\w+", "```"))
        .isEqualTo("```\n" + preamble + "\n```\n\n## `" + name + "`\n\n```\n" + code + "\n```");
    assertThat(page.anchors()).containsExactly(new Anchor(5, "L3", Anchor.Kind.HEADING));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interface Box<in out T, out U = T> {}",
        "export type * from 'a';",
        "class A { accessor b = 1; }",
        "type A = import('a').B<string>[];",
        "export { a } from 'a' with { type: 'json' };"
      })
  void findsTheDefinitionsBesideCurrentTypeScript(String syntax) {
    Page page = ContentFixtures.page("a.d.ts", syntax + "\nexport declare function unbox(): void;");
    assertThat(ContentFixtures.headings(page)).contains("## `unbox`");
    assertThat(page.markdown()).contains(syntax);
  }

  @Test
  void splitsALargeClassAtItsMembersAndKeepsEveryLine() {
    String doc = "  /** " + "Words. ".repeat(100) + "*/\n";
    String code =
        "declare class Kite {\n"
            + doc
            + "  fly(): void;\n  fly(to: number): void;\n"
            + doc
            + "  height: number;\n}\nstart();\n";

    Page page = page("a.d.ts", code);

    assertThat(headings(page))
        .containsExactly("## `Kite`", "### `Kite.fly`", "### `Kite.height`", "## From line 8");
    assertThat(page.markdown().lines().filter(line -> !line.matches("|```.*|#.*")))
        .containsExactlyElementsOf(code.lines().toList());
  }

  @ParameterizedTest
  @CsvSource({"a.rb, def fly; end", "a.py, def broken(:"})
  void splitsByLinesWithoutAGrammarOrOnAParseError(String file, String line) {
    assertThat(headings(page(file, (line + "\n\n").repeat(200))))
        .hasSizeGreaterThan(1)
        .allMatch(heading -> heading.startsWith("## Lines "));
  }

  @Test
  void fencesCodeThatContainsAFence() {
    assertThat(markdown("a.sh", "cat <<E\n```\nE")).isEqualTo("````sh\ncat <<E\n```\nE\n````");
  }
}
