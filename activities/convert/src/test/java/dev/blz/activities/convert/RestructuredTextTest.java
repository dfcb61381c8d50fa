package dev.blz.activities.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestructuredTextTest {
  private static String read(String text) {
    return ContentFixtures.markdown("a.rst", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+------+-------+\n| Name | Value |\n+======+=======+\n| 風速 | a,    |\n|      | ``b`` |\n+------+-------+",
        "====  =====\nName  Value\n====  =====\n風速  a,\n      ``b``\n====  =====",
        ".. list-table::\n   :header-rows: 1\n\n   * - Name\n     - Value\n   * - 風速\n     - a, ``b``",
        ".. csv-table::\n   :header: Name, Value\n\n   風速, \"a, ``b``\""
      })
  void readsEveryFormOfTable(String table) {
    assertThat(read(table)).isEqualTo("| Name | Value |\n| --- | --- |\n| 風速 | a, `b` |");
  }

  @Test
  void keepsATableWhoseBordersDoNotCloseAsItIsDrawn() {
    String table = "+---+---+\n| a | bb |\n+---+---+";
    assertThat(read(table)).isEqualTo("```text\n" + table + "\n```");
  }

  @Test
  void nestsListsAndTheirCode() {
    assertThat(read("- outer\n\n  3. inner::\n\n       go()\n\n- last"))
        .isEqualTo("- outer\n\n  3. inner:\n\n     ```\n     go()\n     ```\n\n- last");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jupyter-execute::", "code-block:: python\n   :linenos:", "made-up::"})
  void keepsTheIndentationOfCode(String directive) {
    assertThat(read(".. " + directive + "\n\n   for a in b:\n       a.fly()"))
        .endsWith("\nfor a in b:\n    a.fly()\n```");
  }

  @Test
  void resolvesReferencesAndSubstitutionsThatAreDefinedLater() {
    assertThat(
            read(
                "See `the long\nguide <https://a.test/>`_, Kite_, `it`__ and |v| of :class:`~a.B`, not snake_.\n\n.. _kite: https://b.test/\n__ https://c.test/\n.. |v| replace:: *2.0*"))
        .isEqualTo(
            "See [the long guide](https://a.test/), [Kite](https://b.test/), [it](https://c.test/) and *2.0* of `B`, not snake_.");
  }

  @Test
  void namesADefinitionByItsModuleAndClass() {
    Page page =
        ContentFixtures.page(
            "a.rst",
            ".. module:: kite\n\n.. class:: Line\n\n   .. method:: reel(fast)\n\n      :param fast: Whether to hurry.\n\n      .. versionadded:: 2");
    assertThat(page.anchors())
        .extracting(Anchor::id)
        .containsExactly("kite.Line", "kite.Line.reel");
    assertThat(page.markdown())
        .endsWith("`reel(fast)`\n\n- **param fast:** Whether to hurry.\n\n*Added in version 2.*");
  }
}
