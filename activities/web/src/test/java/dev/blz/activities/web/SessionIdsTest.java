package dev.blz.activities.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionIdsTest {
  @ParameterizedTest
  @CsvSource({
    "/a;jsessionid=0AB1?x=1#top, /a?x=1#top",
    "/a?PHPSESSID=0ab1, /a",
    "/a?x=1&sid=0123456789abcdef0123456789abcdef&y=2, /a?x=1&y=2",
    "/(S(lit3py55t21z5v55vlm25s55))/a.aspx, /a.aspx",
    "/a?__cf_chl_tk=x1, /a",
    "/a?sid=12, /a?sid=12",
    "/a?session=getting-started-with-sessions, /a?session=getting-started-with-sessions"
  })
  void removesOnlyTheVisitorsId(String written, String stripped) {
    String site = "https://acme.test";

    assertThat(SessionIds.strip(site + written)).isEqualTo(site + stripped);
    assertThat(NormalizedUrl.keyOf(site + written)).isEqualTo(NormalizedUrl.keyOf(site + stripped));
  }
}
