package dev.blz.activities.discovery.frontier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Pages that only look like documentation, and documentation that only looks like something else.
 */
class UnwantedPagesTest extends SiteFixture {
  @Test
  void sourceListingsAndIndexesAreLeftOut() {
    site.serve(
        "/",
        LocalSite.page(
            "Acme",
            "<a href=src/Data.Acme.html>Source</a> <a href=a.js.html>line 12</a> <a href=doc-index.html>Index</a> <a href=src/intro.html>Intro</a> <a href=source.html>Source</a>"));
    pages(
        "/src/Data.Acme.html", "/a.js.html", "/doc-index.html", "/src/intro.html", "/source.html");

    assertThat(crawl("/")).containsExactly("/", "/src/intro.html", "/source.html");
  }

  @Test
  void aWikisListsAndOldRevisionsAreLeftOut() {
    page(
        "/wiki/",
        "/wiki/Setup",
        "/wiki/?version=2",
        "/wiki/Talk:Setup",
        "/wiki/w?title=Special:WhatLinksHere/Setup",
        "/wiki/File::Spec");
    page("/wiki/Setup", "/wiki/Setup?rev=3", "/wiki/Upgrade", "/wiki/Upgrade?version=1");
    page("/wiki/Upgrade");
    pages("/wiki/Talk:Setup", "/wiki/w", "/wiki/File::Spec");

    assertThat(crawl("/wiki/"))
        .containsExactlyInAnyOrder("/wiki/", "/wiki/Setup", "/wiki/Upgrade", "/wiki/File::Spec");
    assertThat(site.requests()).noneMatch(request -> request.query() != null);
  }

  @Test
  void aCrawlStaysInTheVersionThatItStartsIn() {
    site.serve("/docs/llms-full.txt", "# Acme\n\nThe text of the default version.");
    for (String path : List.of("/docs/", "/docs/a", "/docs/b")) {
      site.route(
          path,
          request ->
              Reply.html(
                  html(
                      path + request.query(),
                      "/docs/a?version=2.0",
                      "/docs/b",
                      path + "?version=3.0")));
    }

    assertThat(crawl("/docs/?version=2.0"))
        .containsExactly("/docs/?version=2.0", "/docs/a?version=2.0", "/docs/b?version=2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/docs/", "/docs/tr"})
  void aPageNamedLikeALanguageIsKeptUnlessItIsInThatLanguage(String start) {
    List<String> paths = List.of("/docs/", "/docs/br", "/docs/tr", "/docs/div", "/docs/ja");
    for (String path : paths) {
      String language = path.endsWith("ja") ? "ja" : "en";
      site.serve(
          path,
          "<html lang="
              + language
              + ">"
              + html(path, paths.toArray(String[]::new)).replaceFirst("<html[^>]*>", ""));
    }

    assertThat(crawl(start))
        .containsExactlyInAnyOrder("/docs/", "/docs/br", "/docs/tr", "/docs/div");
  }

  @Test
  void aMenuThatOnlyMetadataNamesIsFollowedAndNotKept() {
    site.serve("/", "<meta name=docfx:tocrel content=toc.html>" + html("home"));
    site.serve("/toc.html", "<ul class=nav><li><a href=a.html>A</a></ul>");
    page("/a.html");

    assertThat(crawl("/")).containsExactly("/", "/a.html");
  }

  @Test
  void eachSchemeHasItsOwnRobotsFile() {
    var robots =
        new RobotsByOrigin(
            Map.of(
                "http://acme.test/robots.txt",
                "User-agent: *\nDisallow: /",
                "https://acme.test/robots.txt",
                ""));

    assertThat(
            Stream.of("http://acme.test/a", "https://acme.test/a")
                .filter(url -> robots.allow(url, NormalizedUrl.of(url))))
        .containsExactly("https://acme.test/a");
  }
}
