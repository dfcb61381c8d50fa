package dev.blz.activities.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ContentProperties {
  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of("a.md", "a.mdx", "a.rst", "a.adoc", "a.txt", "a.py", "a.ts");
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "\n",
            "\n",
            "\n\n",
            "\r",
            " ",
            "    ",
            "\t",
            "word",
            "é😀",
            "# ",
            "== ",
            "---",
            "====",
            "```",
            "::",
            ".. ",
            "> ",
            "- ",
            "[a](b)",
            "[a]: b",
            "<a href='b'>",
            "`",
            "import a from 'a'",
            "def f(): pass",
            "class A {}",
            "+--+",
            "| ",
            "|===",
            "=== ===",
            "* ",
            "+",
            ":a: ",
            "a:: ",
            ".. csv-table::",
            ".. list-table::",
            "include::a[]",
            "<pre>",
            "</pre>",
            "<Tab>",
            "\u001b[1m")
        .list()
        .ofMaxSize(30)
        .map(parts -> "Start\n\n" + String.join("", parts));
  }

  @Provide
  Arbitrary<String> roff() {
    return Arbitraries.of(
            "\n", "\n.", "SH ", "TP", "IP ", "RS", "RE", "nf", "fi", "TS", "TE", "BR ", "It ",
            "Bl ", "El", "Op ", "Fl ", "Xo ", "if n ", "ds ", "\\", "f", "(", "[", "*", "{", "\"",
            "word ")
        .list()
        .ofMaxSize(30)
        .map(parts -> ".TH Start 1\n" + String.join("", parts));
  }

  @Property(seed = "7", tries = 500)
  void anyManPageGivesAPage(@ForAll("roff") String text) {
    assertThat(ContentFixtures.markdown("a.1", text)).startsWith("# Start(1)");
  }

  @Property(seed = "7", tries = 2_000)
  void anyTextGivesACleanPageWhoseAnchorsLieInIt(
      @ForAll("names") String name, @ForAll("texts") String text) {
    Page page = ContentFixtures.page(name, text);

    assertThat(page.markdown()).contains("Start").doesNotContain("\r", "\u001b");
    assertThat(page.anchors())
        .extracting(Anchor::line)
        .isSorted()
        .allMatch(line -> line >= 1 && line <= page.markdown().lines().count());
  }
}
