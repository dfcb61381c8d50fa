package dev.blz.library.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlFragmentTest {
  @ParameterizedTest
  @CsvSource({
    "/#install, '', install",
    "/#/guide/, /guide, ''",
    "/#!guide, /guide, ''",
    "/#!/guide#top, /guide, top",
    "/#/guide?id=top, /guide, top",
    "/#/a?x=1, /a?x=1, ''",
    "/#/a?_k=f3a9, /a, ''",
    "/#/?id=top, '', top",
    "/api.json#/paths, '', /paths"
  })
  void tellsARouteFromAnAnchor(String path, String route, String anchor) {
    assertThat(UrlFragment.of("https://acme.test" + path))
        .isEqualTo(new UrlFragment(route, anchor));
  }

  @ParameterizedTest
  @CsvSource({"/a#old, /a#top", "/#/guide, /#/guide?id=top", "/#/a?x=1, /#/a?x=1#top"})
  void aUrlWithAnAnchorStillNamesItsPage(String path, String expected) {
    String page = "https://acme.test" + path;
    String url = PageKey.withFragment(page, "top");

    assertThat(url).isEqualTo("https://acme.test" + expected);
    assertThat(PageKey.of(url))
        .isEqualTo(PageKey.of(page))
        .isNotEqualTo(PageKey.of("https://acme.test/"));
    assertThat(PageKey.fragment(url)).isEqualTo("top");
  }
}
