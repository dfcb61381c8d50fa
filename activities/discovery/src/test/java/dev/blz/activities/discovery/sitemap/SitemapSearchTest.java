package dev.blz.activities.discovery.sitemap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.testkit.LocalSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SitemapSearchTest extends SiteFixture {
  @BeforeEach
  void serveAnOrphan() {
    pages("/project/docs/", "/project/docs/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/project/docs/sitemap.xml",
        "/project/sitemap.xml",
        "/sitemap.xml",
        "/sitemap-index.xml",
        "/project/docs/sitemap_index.xml"
      })
  void findsASitemapBesideOrAboveTheDocs(String path) {
    sitemap(path, "/project/docs/a", "/project/other");

    assertThat(crawl("/project/docs/")).containsExactly("/project/docs/", "/project/docs/a");
  }

  @Test
  void findsOneThatOnlyRobotsTxtNamesAndNotesABadChild() {
    site.serve("/robots.txt", "Sitemap: " + site.url("/maps/all.xml"));
    site.serve(
        "/maps/all.xml",
        "<sitemapindex><sitemap><loc>gone.xml</loc></sitemap><sitemap><loc>docs.xml</loc></sitemap></sitemapindex>");
    sitemap("/maps/docs.xml", "/project/docs/a");

    Survey survey = at("/project/docs/").survey();

    assertThat(survey.lastmod(site.url("/project/docs/a"))).contains("2026-01-02");
    assertThat(survey.notes()).anyMatch(note -> note.contains("gone.xml"));
  }

  @Test
  void triesTheOriginalsPathsOnAMirror() {
    try (LocalSite original = new LocalSite()) {
      site.serve("/robots.txt", "Sitemap: " + original.url("/map.xml"));
      site.serve("/map.xml", urlset(original.url("/project/docs/a")));

      assertThat(crawl("/project/docs/")).containsExactly("/project/docs/", "/project/docs/a");
      assertThat(original.requests()).isEmpty();
    }
  }

  @Test
  void aTypedSitemapIsCrawledWhereverItsPagesAre() {
    sitemap("/maps/pages.xml", "/project/docs/a");

    assertThat(crawl("/maps/pages.xml")).containsExactly("/project/docs/a");
  }

  @Test
  void aServicesMapIsTheLastResort() {
    List<String> mapped = List.of(site.url("/project/docs/a"), site.url("/other"));
    assertThat(kept(at("/project/docs/").withMap(url -> mapped).crawl()))
        .containsExactly("/project/docs/", "/project/docs/a");

    page("/project/docs/", "b");
    page("/project/docs/b");
    assertThat(kept(at("/project/docs/").withMap(url -> mapped).crawl()))
        .containsExactly("/project/docs/", "/project/docs/b");
  }
}
