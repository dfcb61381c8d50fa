package dev.blz.activities.discovery.frontier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.survey.Survey;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrontierTest extends SiteFixture {
  @Test
  void linksExtendAStaleSitemapAndNoPageIsFetchedTwice() {
    sitemap("/sitemap.xml", "/", "/orphan", "/a");
    page("/", "/a");
    article("/a", "/new");
    pages("/orphan", "/new");

    assertThat(crawl("/")).containsExactlyInAnyOrder("/", "/a", "/new", "/orphan");
    assertThat(site.requestedPaths()).doesNotHaveDuplicates();
  }

  @Test
  void ordersByNavigationThenBreadthFirstThenPath() {
    sitemap("/sitemap.xml", "/z", "/y", "/m/2", "/b");
    page("/", "/m/", "/b");
    page("/m/", "/m/", "/m/2", "/m/1", "/b");
    article("/b", "/text2", "/text1");
    pages("/m/1", "/m/2", "/text1", "/text2", "/y", "/z");

    assertThat(crawl("/"))
        .containsExactly("/", "/m/", "/m/2", "/m/1", "/b", "/text2", "/text1", "/y", "/z");
  }

  @Test
  void theLimitCountsKeptPagesAndNothingPastItIsFetched() {
    page("/", "/gone", "/a", "/copy", "/b", "/c");
    site.serve("/copy", html("/a"));
    pages("/a", "/b", "/c");

    Frontier frontier = at("/").with(selection(3, 5)).crawl();

    assertThat(kept(frontier)).containsExactly("/", "/a", "/b");
    assertThat(frontier.isTruncated()).isTrue();
    assertThat(skipped(frontier)).containsEntry("/c", "past the page limit");
    assertThat(site.requestedPaths()).doesNotContain("/c");
    assertThat(at("/").with(selection(4, 5)).crawl().isTruncated()).isFalse();
  }

  @Test
  void depthTruncatesOnlyIfItLeavesAWantedPageOut() {
    page("/", "/1");
    page("/1", "/2");
    page("/2", "/", "/blog/");

    Frontier shallow = at("/").with(selection(500, 1)).crawl();

    assertThat(kept(shallow)).containsExactly("/", "/1");
    assertThat(shallow.isTruncated()).isTrue();
    assertThat(at("/").with(selection(500, 2)).crawl().isTruncated()).isFalse();
  }

  @Test
  void listsThePagesThatFail() {
    page("/", "/a", "/secret");
    page("/a");
    status("/secret", 403);

    assertThat(at("/").crawl().failed())
        .containsExactly(new Frontier.Failure(site.url("/secret"), "403 Forbidden", 1, false));
  }

  @Test
  void excludedPagesAreNeverRequested() {
    page("/", "/a", "/internal/b");
    page("/a");

    Frontier frontier = at("/").with(globs(List.of(), List.of("/internal/*"))).crawl();

    assertThat(skipped(frontier)).containsEntry("/internal/b", "matches --exclude /internal/*");
    assertThat(site.requestedPaths()).doesNotContain("/internal/b");
  }

  @Test
  void includeReachesItsPagesThroughTheFoldersAboveThem() {
    page("/", "/docs/", "/other", "/blog/x");
    page("/docs/", "/docs/api/a", "/docs/usage", "/docs/api/_print/");
    pages("/docs/api/a", "/blog/x");

    Frontier frontier = at("/").with(globs(List.of("/docs/api/*", "/blog/*"), List.of())).crawl();

    assertThat(kept(frontier)).containsExactlyInAnyOrder("/docs/api/a", "/blog/x");
    assertThat(site.requestedPaths()).doesNotContain("/other", "/docs/usage");
  }

  @Test
  void anIncludeWithBracesOptsInAsSeparatePatternsDo() {
    page("/", "/a.pdf", "/b.epub", "/c.zip", "/blog/x");
    pages("/a.pdf", "/b.epub", "/c.zip", "/blog/x");

    Frontier frontier =
        at("/").with(globs(List.of("*.{pdf,epub}", "/{blog,news}/*"), List.of())).crawl();

    assertThat(kept(frontier)).containsExactlyInAnyOrder("/a.pdf", "/b.epub", "/blog/x");
  }

  @Test
  void includeGoesThroughOtherPagesIfNothingElseLeadsToIt() {
    page("/", "/a");
    page("/a", "/b");
    page("/b", "/wanted/c");
    page("/wanted/c");

    assertThat(kept(at("/").with(globs(List.of("/wanted/*"), List.of())).crawl()))
        .containsExactly("/wanted/c");
  }

  @Test
  void aPriorityIsHandedOutFirstAndKeptWithinTheLimit() {
    site.serve("/robots.txt", "User-agent: *\nDisallow: /docs/private");
    page("/docs/", "a", "b", "c");
    pages("/docs/a", "/docs/b", "/docs/c", "/docs/unlinked");
    TestCrawl crawl = at("/docs/").with(selection(4, 5));
    Frontier frontier = crawl.plan(crawl.survey());

    List<String> urls = frontier.prioritize(List.of("/c", "/docs/unlinked", "/docs/private"));

    assertThat(urls).containsExactly(site.url("/docs/c"), site.url("/docs/unlinked"));
    assertThat(frontier.next(2, Set.of())).isEqualTo(urls);
    assertThat(frontier.isPrioritized(urls.get(0))).isTrue();
    assertThat(kept(crawl.finish(frontier)))
        .containsExactly("/docs/", "/docs/a", "/docs/c", "/docs/unlinked");
  }

  @Test
  void handsOutAgainWhatIsNeitherVisitedNorInFlight() {
    page("/", "/a", "/b", "/c");
    TestCrawl crawl = at("/");
    Frontier frontier = crawl.plan(crawl.survey());

    frontier.next(2, Set.of());

    assertThat(frontier.next(5, Set.of(site.url("/a"))))
        .containsExactly(site.url("/b"), site.url("/c"));
  }

  @Test
  void aSyncGivesThePagesOfAFreshCrawlAndTheKnownOnesThatAreStillWanted() {
    sitemap("/sitemap.xml", "/docs/z", "/docs/y");
    page("/", "/docs/", "/pricing");
    page("/docs/", "b", "a");
    page("/docs/zombie", "/docs/beyond");
    pages("/docs/a", "/docs/b", "/docs/y", "/docs/z");
    TestCrawl crawl = at("/");
    Survey first = crawl.survey();
    List<String> fresh = kept(crawl.finish(crawl.plan(first)));
    site.forgetRequests();

    Survey second = crawl.survey(first);
    assertThat(site.requests()).hasSizeLessThanOrEqualTo(10);
    assertThat(site.requestedPaths()).doesNotContain("/", "/docs/");
    Frontier sync = crawl.plan(second);
    sync.addPreviousPages(
        Stream.concat(fresh.stream(), Stream.of("/docs/zombie", "/pricing"))
            .map(site::url)
            .toList());

    assertThat(kept(crawl.finish(sync)))
        .isEqualTo(Stream.concat(fresh.stream(), Stream.of("/docs/zombie")).toList());
    assertThat(sync.wants(site.url("/docs/zombie"))).isTrue();
    assertThat(sync.wants(site.url("/pricing"))).isFalse();
    assertThat(sync.failed()).isEmpty();
  }

  @Test
  void followsAChainOfNextLinksToItsEndUnlessTheDepthWasLowered() {
    for (int number = 0; number < 9; number++) {
      String link =
          "<a href=/docs/"
              + (number + 1)
              + (number % 2 == 0 ? ">Next »</a>" : " rel=next>More</a>");
      site.serve(number == 0 ? "/docs/" : "/docs/" + number, html("chapter " + number) + link);
    }
    page("/docs/9");
    assertThat(crawl("/docs/")).hasSize(10);
    Frontier shallow = at("/docs/").with(selection(500, 2)).crawl();
    assertThat(kept(shallow)).hasSize(3);
    assertThat(shallow.isTruncated()).isTrue();
  }
}
