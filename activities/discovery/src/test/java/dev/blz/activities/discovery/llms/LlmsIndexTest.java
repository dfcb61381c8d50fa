package dev.blz.activities.discovery.llms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.frontier.TestCrawl;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LlmsIndexTest extends SiteFixture {
  @Test
  void scrapesExactlyTheListedPagesInTheirOrder() {
    index("/llms.txt", "/b", "old", "/gone", "/blog/a#top");
    page("/");
    page("/b", "/unlisted");
    redirect("/old", "/new");
    pages("/new", "/blog/a", "/unlisted");

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier)).containsExactly("/b", "/new", "/blog/a");
    assertThat(failed(frontier)).containsExactly("/gone");
    assertThat(frontier.entryPages()).containsEntry(site.url("/old"), site.url("/new")).hasSize(3);
    assertThat(frontier.droppedFromIndex(site.url("/unlisted"))).isTrue();
    assertThat(frontier.droppedFromIndex(site.url("/new"))).isFalse();
  }

  @Test
  void anLlmsFileThatIsAWebPageOrOnlyProseIsAbsent() {
    page("/");
    site.route("/llms-full.txt", request -> Reply.html(html("home")));
    site.route("/llms.txt", request -> Reply.html(html("home")));
    assertThat(at("/").survey().strategy()).isEqualTo(Strategy.DISCOVER);

    site.serve("/llms.txt", "# Acme\n\n> Tools for all.\n\nWe make tools.\n");
    Survey survey = at("/").survey();

    assertThat(survey.strategy()).isEqualTo(Strategy.DISCOVER);
    assertThat(survey.name()).isEqualTo("Acme");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void followsNestedIndexesOnceEachAndOnlySoDeep() {
    page("/");
    index("/llms.txt", "/first", "/1/llms.txt", "/last");
    for (int level = 1; level <= 6; level++) {
      index("/" + level + "/llms.txt", "page", "/llms.txt", "/" + (level + 1) + "/llms.txt");
    }

    Survey survey = at("/").survey();

    assertThat(survey.entryUrls())
        .map(this::path)
        .containsExactly("/first", "/1/page", "/2/page", "/3/page", "/4/page", "/5/page", "/last");
    assertThat(survey.notes()).anyMatch(note -> note.contains("limits.nesting"));
    assertThat(site.requestedPaths()).doesNotHaveDuplicates();
  }

  @Test
  void anIndexHigherUpCountsForThePathAskedFor() {
    index("/llms.txt", "/one/a", "/two/a", "/two/llms.txt");
    page("/one/");
    page("/three/");

    assertThat(at("/one/").survey().entryUrls()).containsExactly(site.url("/one/a"));
    assertThat(at("/three/").survey().strategy()).isEqualTo(Strategy.DISCOVER);
    assertThat(site.requestedPaths()).doesNotContain("/two/llms.txt");
  }

  @Test
  void findsAnIndexThatALinkHeaderNames() {
    site.route(
        "/",
        request ->
            Reply.html(html("home"))
                .with("Link", "</a.css>; rel=preload, </ai/index.txt>; rel=\"llms-txt\""));
    index("/ai/index.txt", "/a");

    assertThat(at("/").survey().entryUrls()).containsExactly(site.url("/a"));
  }

  @Test
  void aTypedIndexNeedsNoStartPage() {
    index("/docs/llms.txt", "/a", "/docs/b");
    pages("/a", "/docs/b");

    assertThat(crawl("/docs/llms.txt")).containsExactly("/a", "/docs/b");
  }

  @Test
  void anotherHostIsAGroupThatIsSkippedUnlessNearlyAllIsThere() {
    try (LocalSite other = new LocalSite()) {
      String group = "host:" + other.url("").replace("http://", "");
      other.serve("/x", html("x"));
      other.serve("/robots.txt", "User-agent: *\nDisallow: /private");
      pages("/", "/a");
      index("/llms.txt", "/a", other.url("/x"));

      assertThat(groups(at("/").crawl())).containsExactly("docs 1 kept", group + " 1 skipped");
      assertThat(other.requests()).isEmpty();
      assertThat(kept(at("/").with(switching(group, true)).crawl()))
          .containsExactly("/a", other.url("/x"));

      index("/llms.txt", other.url("/x"), other.url("/private"));
      assertThat(crawl("/")).containsExactly(other.url("/x"));
      assertThat(other.requestedPaths()).doesNotContain("/private");
    }
  }

  @Test
  void aSparseIndexIsExpandedFromTheSitemapAfterItsOwnPages() {
    index("/llms.txt", "/d.md");
    site.serve("/d.md", "# D\n\nThe fourth.\n");
    sitemap("/sitemap.xml", "/a", "/b", "/c", "/d", "/blog/x");
    pages("/", "/a", "/b", "/c", "/d");

    Survey survey = at("/").survey();

    assertThat(survey.offer())
        .isEqualTo(
            new Survey.IndexGap(
                "llms.txt lists only 1 of at least 4 pages.",
                3,
                Stream.of("/a", "/b", "/c").map(site::url).toList(),
                true));
    assertThat(survey.lastmod(site.url("/d.md"))).contains("2026-01-02");
    assertThat(crawl("/")).containsExactly("/d.md");
    assertThat(kept(at("/").with(expanding()).crawl())).containsExactly("/d.md", "/a", "/b", "/c");
  }

  @Test
  void withoutASitemapItIsExpandedByLinksThreeDeep() {
    index("/docs/llms.txt", "index.md");
    site.serve("/docs/index.md", "# Home\n\nWelcome to the docs.\n");
    page("/docs/", "a", "b", "1");
    pages("/docs/a", "/docs/b", "/docs/4");
    IntStream.rangeClosed(1, 3).forEach(i -> page("/docs/" + i, "" + (i + 1)));
    TestCrawl crawl = at("/docs/").with(expanding());
    Survey first = crawl.survey();
    List<String> expected =
        List.of("/docs/index.md", "/docs/a", "/docs/b", "/docs/1", "/docs/2", "/docs/3");

    assertThat(kept(crawl.finish(crawl.plan(first)))).isEqualTo(expected);
    assertThat(kept(crawl.finish(crawl.plan(crawl.survey(first)))))
        .as("in a sync")
        .isEqualTo(expected);
  }

  @Test
  void expansionByLinksStopsAtAHundredPages() {
    index("/llms.txt", "/listed");
    String[] many = IntStream.range(0, 110).mapToObj(i -> "/p" + i).toArray(String[]::new);
    page("/", many);
    pages(many);
    page("/listed");

    Frontier frontier = at("/").with(expanding()).crawl();

    assertThat(frontier.pages()).hasSize(101);
    assertThat(frontier.isTruncated()).isTrue();
  }

  @Test
  void aFullerIndexIsSparseOnlyIfItMissesAPathOrIsOld() {
    String[] listed = IntStream.range(0, 12).mapToObj(i -> "/p" + i).toArray(String[]::new);
    page("/");
    index("/llms.txt", listed);
    sitemap("/sitemap.xml", "/p0", "/extra");
    assertThat(at("/").survey().offer()).isNull();

    sitemap("/sitemap.xml", "/p0", "/api/a", "/api/b", "/api/c");
    assertThat(at("/").survey().offer())
        .extracting(Survey.IndexGap::reason)
        .isEqualTo("llms.txt lists nothing under /api/.");

    sitemap("/sitemap.xml", "/p0", "/extra");
    site.route(
        "/llms.txt",
        request ->
            Reply.ok("text/plain", "# Acme\n\n- [A](/p0)\n".getBytes(UTF_8))
                .with("Last-Modified", "Wed, 01 Jan 2025 00:00:00 GMT"));
    assertThat(at("/").survey().offer())
        .extracting(Survey.IndexGap::reason)
        .isEqualTo("llms.txt has not changed since 2025-01-01.");
  }

  @Test
  void obeysTheRobotsFileOfAHostThatIsSwitchedOnAfterTheSurvey() {
    try (LocalSite other = new LocalSite()) {
      other.serve("/robots.txt", "User-agent: *\nDisallow: /secret");
      other.serve("/open", html("open"));
      pages("/", "/a");
      index("/llms.txt", "/a", other.url("/open"), other.url("/secret"));
      Survey survey = at("/").survey();
      Selection both = switching("host:" + other.url("").replace("http://", ""), true);
      assertThat(other.requests()).isEmpty();
      assertThat(survey.lacksRobotsFor(Selection.DEFAULT)).isFalse();
      assertThat(survey.lacksRobotsFor(both)).isTrue();

      TestCrawl crawl = at("/").with(both);
      Survey extended = crawl.extend(survey);
      crawl.finish(crawl.plan(extended));

      assertThat(extended.lacksRobotsFor(both)).isFalse();
      assertThat(other.requestedPaths()).containsExactly("/robots.txt", "/open");
    }
  }

  @Test
  void saysSoWhenAnIndexIsCutAtTheLimit() {
    page("/");
    index("/llms.txt", "/a", "/b", "/c");
    try (TestCrawl crawl =
        new TestCrawl(
            site.url("/"), scratch, Map.of("BLZ_LIMITS_INDEX_ENTRIES", "2"), okhttp3.Dns.SYSTEM)) {
      Survey survey = crawl.survey();
      assertThat(survey.entryUrls()).hasSize(2);
      assertThat(survey.notes()).anyMatch(note -> note.contains("limits.index_entries"));
    }
  }

  @Test
  void readsAnIndexInTheEncodingThatItsHeaderNames() {
    page("/");
    byte[] text = "# Łódź\n\n- [A](/a)\n".getBytes(Charset.forName("ISO-8859-2"));
    site.route("/llms.txt", request -> Reply.ok("text/plain; charset=iso-8859-2", text));
    assertThat(at("/").survey().name()).isEqualTo("Łódź");
  }

  @Test
  void anIndexWithoutLinksIsTheContentOnlyIfTheSiteHasNoOther() {
    site.serve("/llms.txt", "# Acme\n\n## Install\n\n" + "Run the installer and wait. ".repeat(10));
    Survey alone = at("/llms.txt").survey();
    assertThat(alone.strategy()).isEqualTo(Strategy.FULL);
    assertThat(at("/llms.txt").survey(alone).strategy()).isEqualTo(Strategy.FULL);

    page("/");
    assertThat(at("/").survey().strategy()).isEqualTo(Strategy.FULL);

    page("/", "/guide");
    assertThat(at("/").survey().strategy()).isEqualTo(Strategy.DISCOVER);
  }
}
