package dev.blz.activities.fetch.robots;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.fetch.FetchResult;
import java.time.Duration;
import java.util.stream.Stream;
import okhttp3.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobotsRulesTest {
  private static RobotsRules parse(String text) {
    return RobotsRules.parse("https://acme.test/robots.txt", text);
  }

  @Test
  void obeysTheLongestMatchingRule() {
    RobotsRules robots =
        parse("User-agent: *\r\nDisallow: /drafts/\r\nAllow: /drafts/open\r\nDisallow: /*?print$");

    assertThat(
            Stream.of("/guide", "/drafts/a", "/drafts/open", "/guide?print")
                .map(path -> robots.allows("https://acme.test" + path)))
        .containsExactly(true, false, true, false);
  }

  @Test
  void prefersTheGroupThatNamesBlz() {
    assertThat(
            parse("User-agent: *\nDisallow: /\n\nUser-agent: BLZ\nDisallow:")
                .allows("https://acme.test/a"))
        .isTrue();
  }

  @Test
  void doesNotTreatALongDelayAsDisallow() {
    RobotsRules robots = parse("User-agent: *\nCrawl-delay: 600.5");

    assertThat(robots.crawlDelay()).isEqualTo(Duration.ofMillis(600_500));
    assertThat(robots.allows("https://acme.test/a")).isTrue();
    assertThat(RobotsRules.parse("https://acme.test/robots.txt", "").crawlDelay()).isZero();
  }

  @Test
  void resolvesSitemaps() {
    assertThat(parse("Sitemap: /maps/a.xml\nSitemap: file:///b.xml").sitemaps())
        .containsExactly("https://acme.test/maps/a.xml");
  }

  @Test
  void findsNoRulesInAWebPage() {
    assertThat(parse("<html><body>Disallow: /</body></html>").allows("https://acme.test/a"))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "'<!-- generated -->\n', false",
    "'<!-- one\ntwo --> <!-- three -->', false",
    "'\uFEFF<!-- generated -->\r\n', false",
    "'<br /><b>Warning</b>: headers already sent\n', false",
    "'<!-- app --><!DOCTYPE html><pre>\n', true"
  })
  void obeysRulesAfterMarkupUnlessTheFileIsAWebPage(String opening, boolean allowed) {
    String url = "https://acme.test/robots.txt";
    byte[] file = (opening + "User-agent: *\nDisallow: /drafts\n").getBytes(UTF_8);
    var response = new FetchResult.Response(url, 200, Headers.of(), file, file.length);

    assertThat(
            RobotsRules.parse(url, RobotsRules.textOf(response)).allows("https://acme.test/drafts"))
        .isEqualTo(allowed);
  }
}
