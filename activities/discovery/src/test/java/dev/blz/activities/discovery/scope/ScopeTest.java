package dev.blz.activities.discovery.scope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.classify.UrlClassifier;
import dev.blz.activities.discovery.classify.UrlGroup;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.frontier.TestCrawl;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;

class ScopeTest extends SiteFixture {
  @Test
  void keepsTheTypedPathWhenTheStartRedirectsBesideIt() {
    redirect("/foo", "/foo~123");
    page("/foo~123", "/foo/a", "/bar");
    pages("/foo/a", "/bar");
    TestCrawl crawl = at("/foo");

    Survey survey = crawl.survey();

    assertThat(kept(crawl.finish(crawl.plan(survey)))).containsExactly("/foo~123", "/foo/a");
    assertThat(survey.notes())
        .anyMatch(note -> note.contains("redirects to " + site.url("/foo~123")));
  }

  @Test
  void followsTheStartToAnotherOrigin() {
    try (LocalSite other = new LocalSite()) {
      redirect("/", other.url("/project/"));
      other.serve("/project/", html("project", "a", "/neighbour/"));
      other.serve("/project/a", html("a"));

      assertThat(crawl("/")).containsExactly(other.url("/project/"), other.url("/project/a"));
    }
  }

  @Test
  void aRedirectIntoOneChapterLeavesTheTypedFolderInScope() {
    redirect("/docs/", "/docs/start/");
    page("/docs/start/", "/docs/start/install", "/docs/usage");
    pages("/docs/start/install", "/docs/usage");

    assertThat(crawl("/docs/")).hasSize(3);
  }

  @Test
  void aLeafStandsForItsFolder() {
    page("/reference/overview", "client", "server", "/elsewhere");
    pages("/reference/client", "/reference/server", "/elsewhere");

    assertThat(crawl("/reference/overview"))
        .containsExactly("/reference/overview", "/reference/client", "/reference/server");
  }

  @Test
  void aLeafWithASlashStandsForTheDocsThatItsMenuShows() {
    page("/docs/start/intro/", "/docs/start/next/", "/docs/a/", "/docs/b/", "/docs/c/");
    pages("/docs/start/next/", "/docs/a/", "/docs/b/", "/docs/c/");

    assertThat(at("/docs/start/intro/").survey().scope().roots())
        .containsExactly(site.url("/docs/"));
  }

  @Test
  void aFolderTypedWithoutItsSlashIsNoLeaf() {
    page("/project", "/project/a", "/other/a");
    pages("/project/a", "/other/a");

    assertThat(crawl("/project")).containsExactly("/project", "/project/a");
  }

  @Test
  void findsTheDocsOfACompanyAndSaysWhyTheRestIsSkipped() {
    page("/", "/docs/", "/pricing", "/blog/", "/widgets");
    page("/docs/", "/docs/about", "/docs/pricing-api", "/tool/intro");
    page("/tool/intro", "/tool/flags");
    pages("/docs/about", "/docs/pricing-api", "/tool/flags", "/pricing", "/blog/", "/widgets");

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier))
        .containsExactlyInAnyOrder(
            "/", "/docs/", "/docs/about", "/docs/pricing-api", "/tool/intro", "/tool/flags");
    assertThat(skipped(frontier))
        .isEqualTo(
            Map.of(
                "/pricing", "marketing (pricing)", "/blog/", "blog (blog)", "/widgets", "unknown"));
    assertThat(site.requestedPaths()).doesNotContain("/pricing", "/blog/", "/widgets");
  }

  @Test
  void keepsUnknownSectionsOfAProjectThatSellsNothing() {
    page("/", "/docs/", "/plugins/");
    pages("/docs/", "/plugins/");

    assertThat(groups(at("/").crawl())).containsExactly("docs 2 kept", "unknown 1 kept");
  }

  @Test
  void findsTheIndexBesideTheDocsRootOfAHomePage() {
    page("/", "/docs/");
    page("/docs/");
    index("/docs/llms.txt", "/docs/");

    assertThat(at("/").survey().strategy()).isEqualTo(Strategy.INDEX);
  }

  @Test
  void findsALinkedDocsSubdomain() {
    StartPage home =
        new StartPage(
            HttpUrl.get("https://www.acme.test/"),
            List.of(
                link("https://docs.other.test/"),
                link("https://docs.acme.test/intro"),
                link("https://www.acme.test/widgets")),
            "en");

    ScopeFinder.Proposal found = ScopeFinder.find(home.url(), home);
    Scope scope = found.scope().withSeed(found.docsLinks().get(0));

    assertThat(found.docsLinks()).containsExactly("https://docs.acme.test/intro");
    assertThat(scope.docsRoots()).containsExactly("https://docs.acme.test/");
    assertThat(scope.keepsUnknown()).isFalse();
    assertThat(
            new UrlClassifier(scope)
                .classify(NormalizedUrl.of("https://docs.acme.test/pricing"))
                .group())
        .isEqualTo(UrlGroup.DOCS);
  }

  @Test
  void looksUpNoHostThatNoPageNames() {
    page("/", "/a");
    page("/a");
    Set<String> lookedUp = ConcurrentHashMap.newKeySet();

    at(
            site.url("/").replace("127.0.0.1", "acme.test"),
            host -> {
              lookedUp.add(host);
              return List.of(InetAddress.getLoopbackAddress());
            })
        .crawl();

    assertThat(lookedUp).containsExactly("acme.test");
  }

  @Test
  void aFolderWithoutAPageIsCrawledByItsSitemap() {
    sitemap("/sitemap.xml", "/docs/a", "/shop");
    pages("/docs/a", "/shop");

    Frontier frontier = at("/docs/").crawl();

    assertThat(kept(frontier)).containsExactly("/docs/a");
    assertThat(frontier.failed()).isEmpty();
  }

  @Test
  void findsTheListsThatDoxygenLinksOnlyByScript() {
    article("/html/index.html", "https://www.doxygen.org/index.html");
    article("/html/annotated.html", "classA.html");
    page("/html/classA.html");

    Frontier frontier = at("/html/index.html").crawl();

    assertThat(kept(frontier))
        .containsExactly("/html/index.html", "/html/annotated.html", "/html/classA.html");
    assertThat(frontier.failed()).isEmpty();
  }

  @Test
  void aDocsLinkIsFollowedToTheVersionItMeans() {
    page("/", "/docs/");
    redirect("/docs/", "/docs/2.0/");
    page("/docs/2.0/", "a", "/docs/3.0/a");
    pages("/docs/2.0/a", "/docs/3.0/a");

    assertThat(crawl("/")).containsExactly("/", "/docs/2.0/", "/docs/2.0/a");
  }

  @Test
  void aDataFileIsItsOnlyPage() {
    site.route(
        "/api/spec.json",
        request -> Reply.ok("application/json", "{\"name\": \"acme\"}".getBytes(UTF_8)));
    sitemap("/sitemap.xml", "/api/a");

    assertThat(crawl("/api/spec.json")).containsExactly("/api/spec.json");
    assertThat(site.requestedPaths()).containsExactly("/robots.txt", "/api/spec.json");
  }

  private static Link link(String url) {
    return new Link(url, "", Link.Place.OTHER);
  }
}
