package dev.blz.activities.discovery.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.frontier.TestCrawl;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditionDetectorTest extends SiteFixture {
  @Test
  void repeatsOfTheManualAreGroupsOfTheirOwn() {
    page("/", "/a", "/b", "/print.html", "/all.html", "/ja/", "/v1/");
    pages("/a", "/b", "/print.html", "/all.html");
    page("/ja/", "/ja/a");
    page("/v1/", "/v1/a");
    pages("/ja/a", "/v1/a");
    TestCrawl crawl = at("/");

    Frontier frontier = crawl.plan(crawl.survey());

    assertThat(groups(frontier))
        .containsExactly(
            "docs 3 kept", "languages 1 skipped", "versions 1 skipped", "helpers 2 skipped");
    assertThat(kept(crawl.finish(frontier))).containsExactly("/", "/a", "/b");
    assertThat(crawl("/ja/")).containsExactly("/ja/", "/ja/a");
    assertThat(crawl("/v1/")).containsExactly("/v1/", "/v1/a");
    assertThat(kept(at("/").with(switching("languages", true)).crawl()))
        .contains("/ja/a")
        .doesNotContain("/v1/a");
    assertThat(kept(at("/").with(globs(List.of("/v1/*"), List.of())).crawl()))
        .containsExactly("/v1/", "/v1/a");
  }

  @Test
  void aFolderNamedLikeALanguageOrAVersionMayBeASubject() {
    String[] subjects = {
      "/docs/os/path",
      "/docs/it/setup",
      "/docs/dev/testing",
      "/docs/api/v1/users",
      "/docs/api/v2/users",
      "/docs/api/v1/keys",
      "/docs/api/v2/keys",
      "/docs/whatsnew/3.9/",
      "/docs/sdk/ts/a",
      "/docs/sdk/ts/b",
      "/docs/sdk/a",
      "/docs/sdk/b"
    };
    page("/docs/", subjects);
    pages(subjects);

    assertThat(crawl("/docs/")).contains(subjects);
  }

  @Test
  void mirroredPagesProveAnAmbiguousFolderToBeAnEdition() {
    String[] all = {"/a", "/b", "/it/a", "/it/b", "/next/a", "/next/b"};
    sitemap("/sitemap.xml", all);
    page("/");
    pages(all);

    assertThat(crawl("/")).containsExactly("/", "/a", "/b");
  }

  @Test
  void aPageThatDeclaresItsFoldersLanguageRulesThatFolderOut() {
    page("/", "/it/", "/a");
    page("/a");
    site.serve("/it/", html("casa", "/it/guida").replace("lang=\"en\"", "lang=\"it-IT\""));

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier)).containsExactly("/", "/a");
    assertThat(skipped(frontier)).containsEntry("/it/", "other languages (it)");
  }

  @Test
  void aPageThatRepeatedOneOfAnotherEditionIsKeptOnceThatIsKnown() {
    page("/", "/x/next/a", "/x/2.0/a", "/more");
    site.serve("/x/next/a", html("a"));
    site.serve("/x/2.0/a", html("a"));
    page("/more", "/x/2.0/b", "/x/2.0/c", "/x/next/b", "/x/next/c");
    pages("/x/2.0/b", "/x/2.0/c", "/x/next/b", "/x/next/c");

    assertThat(crawl("/"))
        .containsExactlyInAnyOrder("/", "/more", "/x/2.0/a", "/x/2.0/b", "/x/2.0/c");
  }

  @Test
  void theNewestVersionIsKeptWhereAllAreNumbered() {
    String[] all = {"/docs/1.9/a", "/docs/1.10/a", "/docs/1.10/b", "/docs/2.0-beta/a"};
    page("/docs/", all);
    pages(all);

    assertThat(crawl("/docs/")).containsExactly("/docs/", "/docs/1.10/a", "/docs/1.10/b");
  }

  @Test
  void theVersionThatTheStartLeadsToIsKept() {
    redirect("/", "/en/stable/");
    page("/en/stable/", "a", "/en/latest/", "/en/2.0/", "/de/stable/");
    pages("/en/stable/a", "/en/latest/", "/en/2.0/", "/de/stable/");

    assertThat(crawl("/")).containsExactly("/en/stable/", "/en/stable/a");
  }

  @Test
  void theVersionThatUnversionedLinksRedirectToIsKept() {
    page("/docs/", "a", "b", "c");
    for (String name : List.of("a", "b", "c")) {
      redirect("/docs/" + name, "/docs/2.0/" + name);
      page("/docs/2.0/" + name);
    }
    sitemap("/sitemap.xml", "/docs/2.0/a", "/docs/2.0/b", "/docs/2.0/d");
    page("/docs/2.0/d");

    assertThat(crawl("/docs/"))
        .containsExactly("/docs/", "/docs/2.0/a", "/docs/2.0/b", "/docs/2.0/c", "/docs/2.0/d");
  }

  @Test
  void aSiteInOneForeignLanguageIsNotSkipped() {
    page("/", "/zh/guide/a", "/zh/guide/b");
    pages("/zh/guide/a", "/zh/guide/b");

    assertThat(crawl("/")).hasSize(3);
  }

  @Test
  void theModulesOfAnApiReferenceAreNoLanguages() {
    page("/serde/", "de/index.html", "macro.forward.html", "all.html");
    page("/serde/all.html", "fn.hidden.html");
    pages("/serde/de/index.html", "/serde/macro.forward.html", "/serde/fn.hidden.html");

    assertThat(crawl("/serde/"))
        .containsExactlyInAnyOrder(
            "/serde/",
            "/serde/de/index.html",
            "/serde/macro.forward.html",
            "/serde/fn.hidden.html");
  }

  @Test
  void aNavigationLinkOverridesAnUncertainClassification() {
    page("/docs/", "/docs/tags", "/docs/package.json", "/docs/a");
    article("/docs/a", "/docs/search", "/docs/data.json", "/docs/functions/print.html");
    pages("/docs/tags", "/docs/package.json", "/docs/functions/print.html");

    Frontier frontier = at("/docs/").crawl();

    assertThat(kept(frontier))
        .contains("/docs/tags", "/docs/package.json", "/docs/functions/print.html");
    assertThat(skipped(frontier)).containsOnlyKeys("/docs/search", "/docs/data.json");
  }
}
