package dev.blz.activities.fetch.robots;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
}
