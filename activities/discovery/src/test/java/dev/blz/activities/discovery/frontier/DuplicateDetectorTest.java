package dev.blz.activities.discovery.frontier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicateDetectorTest extends SiteFixture {
  @Test
  void requestsAUrlAsWritten() {
    page("/", "/content/");
    page("/content/");

    assertThat(crawl("/")).containsExactly("/", "/content/");
    assertThat(site.requestedPaths()).doesNotContain("/content");
  }

  @Test
  void triesAnotherSpellingWhenTheFirstIsGone() {
    page("/", "/content", "/content/", "/late.md", "/a");
    page("/a", "/late");
    pages("/content/", "/late");

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier)).containsExactlyInAnyOrder("/", "/content/", "/a", "/late");
    assertThat(frontier.failed()).isEmpty();
  }

  @Test
  void spellingsOfOneUrlAreFetchedOnce() {
    page(
        "/",
        "/start",
        "/start/",
        "/start/index.html",
        "/start?utm_source=x",
        "/start.html",
        "/start.md");
    page("/start");

    assertThat(crawl("/")).containsExactly("/", "/start");
    assertThat(site.requestedPaths()).filteredOn(path -> path.startsWith("/start")).hasSize(1);
  }

  @Test
  void aFileAndAFolderOfOneNameAreTwoPages() {
    page("/", "/api.html", "/api/");
    pages("/api.html", "/api/");

    assertThat(crawl("/")).hasSize(3);
  }

  @Test
  void oneBodyIsKeptUnderItsShortestUrlThoughItsRelativeLinksDiffer() {
    page("/", "/old/deep/setup", "/setup");
    String body = LocalSite.page("Setup", "Install it, then read <a href='faq'>the questions</a>.");
    site.serve("/old/deep/setup", body);
    site.serve("/setup", body);

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier)).containsExactly("/", "/setup");
    assertThat(skipped(frontier))
        .containsEntry("/old/deep/setup", "the same page as " + site.url("/setup"));
  }

  @Test
  void aCanonicalUrlMergesPagesOfOneTitleAndNameOnly() {
    page("/", "/variant/real", "/real", "/other/real", "/x", "/y");
    canonical("/variant/real", "Setup", "/real");
    canonical("/real", "Setup", "/real");
    canonical("/other/real", "Usage", "/real");
    canonical("/x", "Acme", "/");
    canonical("/y", "Acme", "/");

    assertThat(crawl("/")).containsExactly("/", "/real", "/other/real", "/x", "/y");
  }

  @Test
  void followsAMetaRefreshAndKeepsNoStub() {
    page("/", "/old", "/b");
    site.serve("/old", "<meta http-equiv='refresh' content='0; url=/new'><p>Redirecting</p>");
    pages("/new", "/b");

    assertThat(crawl("/")).containsExactly("/", "/new", "/b");
  }

  @Test
  void aRedirectObeysTheScopeAndRobotsTxt() {
    site.serve("/robots.txt", "User-agent: *\nDisallow: /docs/private");
    page("/docs/", "out", "in", "loop");
    redirect("/docs/out", "/shop");
    redirect("/docs/in", "/docs/private");
    redirect("/docs/loop", "/docs/pool");
    redirect("/docs/pool", "/docs/loop");

    Frontier frontier = at("/docs/").crawl();

    assertThat(site.requestedPaths()).doesNotContain("/shop", "/docs/private");
    assertThat(skipped(frontier))
        .containsEntry("/docs/private", "forbidden by robots.txt")
        .containsKey("/shop");
    assertThat(failed(frontier)).containsExactly("/docs/pool");
  }

  @Test
  void aSiteThatAnswersEveryPathWithItsHomePageEndsAndKeepsThatPage() {
    site.otherwise(request -> Reply.html(html("home", "real", "a/", "b/")));
    page("/real");

    Frontier frontier = at("/").with(selection(500, 50)).crawl();

    assertThat(kept(frontier)).containsExactly("/", "/real");
    assertThat(skipped(frontier)).containsOnlyKeys("/a/", "/b/");
    assertThat(frontier.isTruncated()).isFalse();
  }

  @Test
  void aSoft404ThatNamesThePathIsSeenByItsTitle() {
    site.otherwise(
        request ->
            Reply.html(
                LocalSite.page(
                    "Oops", "We looked all over for " + request.path() + " today.", "x/")));
    page("/", "/lost/", "/real");
    page("/real");

    assertThat(crawl("/")).containsExactly("/", "/real");
  }

  @Test
  void aTrapThatTheProbeMissesEndsToo() {
    page("/", "/trap/");
    site.otherwise(
        request ->
            request.path().startsWith("/trap/")
                ? Reply.html(html("trap", "a/", "b/"))
                : Reply.status(404));

    assertThat(kept(at("/").with(selection(500, 50)).crawl())).containsExactly("/", "/trap/");
    assertThat(site.requestedPaths())
        .filteredOn(path -> path.startsWith("/trap/"))
        .hasSizeLessThan(10);
  }

  @Test
  void hashRoutesArePagesThatNeedRendering() {
    page("/", "#/guide", "#/api", "#top");
    TestCrawl crawl = at("/");

    Survey survey = crawl.survey();

    assertThat(survey.notes()).anyMatch(note -> note.contains("need rendering"));
    assertThat(skipped(crawl.finish(crawl.plan(survey)))).containsOnlyKeys("/#/guide", "/#/api");
  }

  private void canonical(String path, String title, String target) {
    site.serve(
        path,
        LocalSite.page(title, "The text of " + path + ".")
            .replace("<head>", "<head><link rel='canonical' href='" + target + "'>"));
  }

  @Test
  void keepsPagesToWhichATemplateGaveOneTitleAndOneCanonicalUrl() {
    page("/docs/", "a", "b", "c");
    for (String name : List.of("a", "b", "c")) {
      site.serve(
          "/docs/" + name,
          "<title>Acme</title><link rel=canonical href=/docs/a><p>The text of " + name);
    }
    assertThat(crawl("/docs/")).containsExactly("/docs/", "/docs/a", "/docs/b", "/docs/c");
  }
}
