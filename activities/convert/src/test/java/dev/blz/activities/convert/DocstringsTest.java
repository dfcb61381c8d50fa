package dev.blz.activities.convert;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DocstringsTest {
  private static final String LINE =
      """
      from ._base import Base

      class Line(Base):
          '''A line.

          Args:
              length (int): In metres,
                  at most 90.

          Example:
              >>> Line(3)
          '''

          #: How thick it is.
          gauge: int = 2

          def __init__(
              self,
              length: int,
          ) -> None: ...

          async def reel(self, *, fast=False) -> "Line":
              pass

          @property
          def taut(self) -> bool:
              '''Whether it pulls.

              Returns
              -------
              bool
                  True in a wind.
              '''

          def _knot(self):
              'Private.'
      """;

  private static String read(String name, String text) {
    return ContentFixtures.markdownInFolder(
        "docs/" + name,
        text,
        "src/kite/__init__.py",
        "'Kites.'\nfrom .line import Line as Line\nfrom kite import Loop\n__all__ = ['Line']",
        "src/kite/line.py",
        LINE,
        "src/kite/_base.py",
        "class Base:\n    def reel(self):\n        'Winds it in.'\n    def cut(self):\n        'Cuts it.'");
  }

  @Test
  void writesAClassThatAPackageExportsAsAutodocDoes() {
    assertThat(read("a.rst", ".. currentmodule:: kite\n\n.. autoclass:: Line\n   :members:"))
        .isEqualTo(
            """
            `class kite.Line(length: int)`

            A line.

            **Args:**

            - `length` (int): In metres, at most 90.

            **Example:**

            ```pycon
            >>> Line(3)
            ```

            `kite.Line.gauge: int = 2`

            How thick it is.

            `async kite.Line.reel(*, fast=False) -> "Line"`

            Winds it in.

            `property kite.Line.taut: bool`

            Whether it pulls.

            **Returns:**

            - `bool`: True in a wind.""");
  }

  @Test
  void followsTheOptionsThatChooseMembers() {
    assertThat(
            read(
                "a.rst",
                ".. automodule:: kite\n   :members:\n   :inherited-members:\n   :exclude-members: taut"))
        .contains("Kites.", "Cuts it.")
        .doesNotContain("taut", "Private");
    assertThat(read("a.rst", ".. autoclass:: kite.Line")).doesNotContain("reel");
  }

  @Test
  void writesSectionsAsMkdocstringsDoes() {
    assertThat(
            read("a.md", "::: kite.Line\n    options:\n      members:\n        - reel\n\nAfter."))
        .contains(
            "## `kite.Line` {#kite.Line}\n\n```python\nclass Line(length: int)\n```",
            "### `kite.Line.reel`",
            "After.")
        .doesNotContain("taut", "options");
  }

  @Test
  void findsANameAmongManyWildcardImports() {
    List<String> files =
        new ArrayList<>(
            List.of("a.rst", ".. autofunction:: kite.f29\n.. autofunction:: kite.gone"));
    String imports =
        IntStream.range(0, 30).mapToObj("from kite._m%d import *\n"::formatted).collect(joining());
    files.addAll(List.of("kite/__init__.py", imports));
    for (int module = 0; module < 30; module++) {
      files.addAll(
          List.of("kite/_m" + module + ".py", imports + "def f" + module + "(): 'Flies.'"));
    }
    assertThat(ContentFixtures.markdownInFolder(files.toArray(String[]::new)))
        .isEqualTo("`kite.f29()`\n\nFlies.\n\n> Not included: kite.gone");
  }

  @Test
  void saysWhatIsNotInTheSourceEvenIfItsImportsGoInACircle() {
    assertThat(read("a.rst", ".. autofunction:: kite.Loop")).isEqualTo("> Not included: kite.Loop");
  }
}
