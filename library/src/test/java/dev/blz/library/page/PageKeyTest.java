package dev.blz.library.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageKeyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "c++",
        "c++/",
        "c%2B%2B",
        "c++.html",
        "c++.HTM",
        "c++.xhtml",
        "c++.md",
        "c++.markdown",
        "c++.html.md",
        "c++/index",
        "c++/index.html",
        "c++/index.php",
        "c++/index.mdx",
        "c++#part"
      })
  void spellingsOfOnePageShareAKey(String path) {
    assertThat(PageKey.of("https://a.test/" + path)).isEqualTo("a.test/c++");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.php", "a.txt", "a/reindex", "a?page=2", "100%"})
  void otherEndingsArePartOfTheKey(String path) {
    assertThat(PageKey.of("https://a.test/" + path)).isEqualTo("a.test/" + path);
  }
}
