package dev.blz.activities.discovery.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.frontier.TestCrawl;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite.Reply;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class SurveyFailureTest extends SiteFixture {
  private void assertFails(String path, ErrorCode code, String... words) {
    assertThatThrownBy(() -> at(path).survey())
        .isInstanceOfSatisfying(
            BlzException.class,
            error -> {
              assertThat(error.code()).isEqualTo(code);
              assertThat(error.problem().message() + error.problem().hint()).contains(words);
            });
  }

  @Test
  void neverRequestsWhatRobotsTxtForbids() {
    site.serve("/robots.txt", "User-agent: *\nDisallow: /drafts/\nDisallow: /llms\nCrawl-delay: 2");
    page("/", "/guide", "/drafts/next");
    page("/guide");
    TestCrawl crawl = at("/");

    Survey survey = crawl.survey();

    assertThat(kept(crawl.finish(crawl.plan(survey)))).containsExactly("/", "/guide");
    assertThat(site.requestedPaths()).doesNotContain("/drafts/next", "/llms.txt", "/llms-full.txt");
    assertThat(survey.crawlDelay()).isEqualTo(Duration.ofSeconds(2));
  }

  @Test
  void saysSoWhenRobotsTxtForbidsTheStart() {
    site.serve("/robots.txt", "User-agent: *\nDisallow: /");

    assertFails("/docs/", ErrorCode.FAILED, "robots.txt forbids");
    assertThat(site.requests()).hasSize(1);
  }

  @Test
  void failsWhileRobotsTxtIsUnavailable() {
    status("/robots.txt", 503);
    page("/");

    assertFails("/", ErrorCode.UNREACHABLE, "robots.txt", "503");
    assertThat(site.requestedPaths()).containsOnly("/robots.txt");
  }

  @Test
  void aLoginFailsAtOnceAndSuggestsAlternatives() {
    status("/private/", 401);
    redirect("/wiki/", "/login?next=/wiki/");
    site.serve("/login", "<form><input name='user'><input type='password' name='password'></form>");

    assertFails("/private/", ErrorCode.LOGIN_REQUIRED, "--header", "blz add");
    assertFails("/wiki/", ErrorCode.LOGIN_REQUIRED, "--header", "blz add");
  }

  @Test
  void aStartThatIsNotThereIsAnError() {
    assertFails("/docs/", ErrorCode.UNREACHABLE, "404");
    assertFails("/llms.txt", ErrorCode.UNREACHABLE, "404");
    assertFails("/sitemap.xml", ErrorCode.UNREACHABLE, "404");
  }

  @Test
  void aProbeThatFailsOnceChangesNothing() {
    page("/");
    index("/llms.txt", "/a");
    sitemap("/sitemap.xml", "/a", "/b");
    Survey undisturbed = at("/").survey();
    Set<String> seen = ConcurrentHashMap.newKeySet();
    site.intercept(
        request ->
            seen.add(request.method() + request.path())
                ? Optional.of(Reply.status(502))
                : Optional.empty());

    assertThat(at("/").survey()).isEqualTo(undisturbed);
  }

  @Test
  void aProbeThatKeepsFailingIsNoted() {
    page("/");
    status("/llms.txt", 500);
    status("/sitemap.xml", 500);

    assertThat(at("/").survey().notes())
        .anyMatch(note -> note.contains("/llms.txt"))
        .anyMatch(note -> note.contains("/sitemap.xml"));
  }

  @Test
  void aSyncFailsRatherThanTakeAnUnreadableIndexForNone() {
    page("/");
    index("/llms.txt", "/a");
    TestCrawl crawl = at("/");
    Survey first = crawl.survey();
    status("/llms.txt", 403);

    assertThatThrownBy(() -> crawl.survey(first))
        .hasMessageContaining("llms.txt")
        .hasMessageContaining("403");
  }

  @Test
  void aStrategyThatTheSiteLacksIsAnError() {
    page("/");

    assertThatThrownBy(() -> at("/").with(Strategy.FULL).survey())
        .hasMessageContaining("No llms-full.txt");
    assertThatThrownBy(() -> at("/").with(Strategy.INDEX).survey())
        .hasMessageContaining("No llms.txt");
  }
}
