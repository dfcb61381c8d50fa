package dev.blz.activities.discovery.sitemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Gzip;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SitemapReaderTest {
  private final LocalSite site = new LocalSite();

  @AfterEach
  void stop() {
    site.close();
  }

  private Sitemap read(String... variables) {
    Settings settings = TestSettings.settings(variables);
    okhttp3.Dns failingResolver =
        host -> {
          throw new java.net.UnknownHostException(host);
        };
    try (Fetcher fetcher = new Fetcher(settings, SiteAccess.to(site.url("/")), failingResolver)) {
      return new SitemapReader(fetcher, Pacer.NONE, settings).read(site.url("/docs/map.xml"));
    }
  }

  private List<String> paths(Sitemap sitemap) {
    return sitemap.entries().keySet().stream().map(url -> url.replace(site.url(""), "")).toList();
  }

  private static String pages(String... locs) {
    return Stream.of(locs)
        .map(loc -> "<url><loc>" + loc + "</loc></url>")
        .collect(Collectors.joining("", "<urlset>", "</urlset>"));
  }

  private static String index(String... locs) {
    return pages(locs).replace("urlset>", "sitemapindex>").replace("url>", "sitemap>");
  }

  @Test
  void readsXmlAsSitesWriteIt() {
    site.serve(
        "/docs/map.xml",
        """

        <?xml version="1.0"?><!-- <url><loc>/commented</loc></url> -->
        <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
          <url><lastmod>2024-05-01</lastmod><image:image><image:loc>/i.png</image:loc></image:image><loc>
            a?x=1&amp;y=2&copy=3 </loc></url>
          <url><loc><![CDATA[/b]]></loc></url><url><loc>/b</loc></url><url><loc>mailto:x</loc></url>
        </urlset>""");

    Sitemap sitemap = read();
    assertThat(sitemap.entries())
        .containsExactly(
            Map.entry(site.url("/docs/a?x=1&y=2&copy=3"), "2024-05-01"),
            Map.entry(site.url("/b"), ""));
    assertThat(sitemap.problems()).isEmpty();
    assertThat(sitemap.failure()).isNull();
  }

  @Test
  void readsGzipPlainTextAndPrefixedChildrenAndLosesNoneToABadOne() {
    site.serve(
        "/docs/map.xml",
        index("/gone.xml", "/a.gz", "/cut.xml", "/b.txt", "/page", "/c.xml", "map.xml"));
    site.route(
        "/a.gz", request -> Reply.ok("application/gzip", Gzip.gzip(pages("/a").getBytes(UTF_8))));
    site.serve("/cut.xml", "<urlset><url><loc>/whole</loc></url><url><loc>/ha");
    site.serve("/b.txt", "\uFEFF" + site.url("/b") + "\r\n\r\n# note\r\n");
    site.serve("/page", LocalSite.page("Home", "Hello"));
    site.serve("/c.xml", pages("/c").replaceAll("<(/?)(?=[ul])", "<$1sm:"));

    Sitemap sitemap = read();

    assertThat(paths(sitemap)).containsExactly("/a", "/whole", "/b", "/c");
    assertThat(sitemap.problems())
        .containsExactly(
            site.url("/gone.xml: 404 Not Found"),
            site.url("/cut.xml: the file ends before its last tag"),
            site.url("/page: not a sitemap"));
    assertThat(site.requestedPaths()).doesNotHaveDuplicates();
  }

  @Test
  void tellsAnEmptySitemapFromNone() {
    assertThat(read().failure()).isNotNull();
    site.serve("/docs/map.xml", LocalSite.page("Home", "Hello"));
    assertThat(read().failure()).isNotNull();
    site.serve("/docs/map.xml", "<urlset/>");
    assertThat(read()).isEqualTo(new Sitemap(Map.of(), List.of(), null));
  }

  @Test
  void triesAChildOfAnotherHostOnTheServingOne() {
    site.serve("/docs/map.xml", index("https://live.test/child.xml"));
    site.serve("/child.xml", pages("https://live.test/a"));

    assertThat(paths(read())).containsExactly("https://live.test/a");
  }

  @Test
  void expandsNoEntity() {
    site.serve("/secret", "/leaked");
    site.serve(
        "/docs/map.xml",
        "<!DOCTYPE urlset [<!ENTITY x SYSTEM \"" + site.url("/secret") + "\">]>" + pages("/a&x;"));

    assertThat(paths(read())).containsExactly("/a&x;");
    assertThat(site.requestedPaths()).containsExactly("/docs/map.xml");
  }

  @Test
  void endsEndlessNestingAtTheLimit() {
    site.otherwise(request -> Reply.html(index(request.path() + "x")));

    assertThat(read().problems())
        .singleElement()
        .asString()
        .contains("deeper than 5", "limits.nesting");
    assertThat(site.requests()).hasSize(6);
    assertThat(read("BLZ_LIMITS_SITEMAP_FILES=2").problems())
        .singleElement()
        .asString()
        .contains("limits.sitemap_files");
  }

  @Test
  void keepsWhatComesBeforeALimit() {
    site.route(
        "/docs/map.xml",
        request ->
            Reply.ok(
                "application/gzip",
                Gzip.gzip((pages("/a", "/b") + " ".repeat(200_000)).getBytes(UTF_8))));

    Sitemap sitemap = read("BLZ_LIMITS_SITEMAP_SIZE=64KB", "BLZ_LIMITS_SITEMAP_URLS=1");

    assertThat(paths(sitemap)).containsExactly("/a");
    assertThat(String.join("\n", sitemap.problems()))
        .contains("limits.sitemap_urls", "64 KB (limits.sitemap_size)");
  }
}
