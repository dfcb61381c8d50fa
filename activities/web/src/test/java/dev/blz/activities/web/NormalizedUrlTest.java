package dev.blz.activities.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalizedUrlTest {
  @ParameterizedTest
  @CsvSource({
    "https://a.test/start, https://a.test/start/",
    "https://a.test/start, https://a.test/start/index.html",
    "https://a.test/start, https://a.test/start?utm_source=x&fbclid=1",
    "https://a.test/start, https://a.test/start#install",
    "https://a.test/start, http://WWW.a.test:80//st%61rt",
    "https://a.test/start, https://a.test/start;jsessionid=12",
    "https://a.test/?a=1&b=2, https://a.test/?b=2&a=1",
    "https://a.test/, https://a.test/#/",
    "https://a.test/#/guide, https://a.test/index.html#/guide?id=setup"
  })
  void spellingsOfOneUrlShareAKey(String one, String other) {
    assertThat(NormalizedUrl.keyOf(one)).isEqualTo(NormalizedUrl.keyOf(other));
  }

  @ParameterizedTest
  @CsvSource({
    "https://a.test/Start, https://a.test/start",
    "https://a.test/?title=a, https://a.test/?title=b",
    "https://a.test/#/guide, https://a.test/#/api",
    "https://a.test:8443/, https://a.test/",
    "https://a.test/api.html, https://a.test/api/",
    "https://a.test/a/index.md, https://a.test/a/"
  })
  void urlsThatMayBeDifferentPagesHaveDifferentKeys(String one, String other) {
    assertThat(NormalizedUrl.keyOf(one)).isNotEqualTo(NormalizedUrl.keyOf(other));
  }

  @ParameterizedTest
  @CsvSource({"a.md", "a.html", "a.html.md", "a/index.md", "a/index.html.md", "a/"})
  void markdownAndHtmlAreOnePage(String path) {
    assertThat(NormalizedUrl.pageKeyOf("https://a.test/" + path))
        .isEqualTo(NormalizedUrl.pageKeyOf("https://a.test/a"));
  }
}
