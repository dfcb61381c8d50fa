package dev.blz.activities.convert.html;

import static dev.blz.activities.convert.html.HtmlFixtures.PROSE;
import static dev.blz.activities.convert.html.HtmlFixtures.converted;
import static dev.blz.activities.convert.html.HtmlFixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.Link.Place;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkCollectorTest {
  private static final String TEXT = "<h1>Guide</h1><p>" + PROSE + "</p>";

  private static List<String> places(List<Link> links) {
    return links.stream()
        .map(link -> link.url().replace("https://acme.test", "") + " " + link.place())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<a href=../api/#top>|https://acme.test/docs/api/",
        "<a href=' a b&#10;.html?x=1&amp;y=2 '>|https://acme.test/docs/guide/a%20b.html?x=1&y=2",
        "<a href='..\\..\\..\\up'>|https://acme.test/up",
        "<a href=//CDN.test:443/é>|https://cdn.test/%C3%A9",
        "<a href=?page=2>|https://acme.test/docs/guide/?page=2",
        "<base href=/v2/><base href=/v3/><a href=a>|https://acme.test/v2/a",
        "<base target=_top><a href=a>|https://acme.test/docs/guide/a",
        "<a href=#/api?id=top>|https://acme.test/docs/guide/#/api",
        "<a href=/app#!/api>|https://acme.test/app#!/api",
        "<noscript><a href=/plain></noscript>|https://acme.test/plain",
        "<map><area href=/spot></map>|https://acme.test/spot",
        "<link rel=next href=/two>|https://acme.test/two"
      })
  void resolvesAsABrowserDoes(String html, String url) {
    assertThat(converted(html + "</a>" + TEXT).links()).extracting(Link::url).containsExactly(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#top",
        "#/models",
        "mailto:a@acme.test",
        "javascript:go()",
        "file:///a",
        "ftp://a/"
      })
  void leavesOutWhatLeadsToNoOtherWebPage(String href) {
    assertThat(converted(TEXT + "<p id=/models><a href='" + href + "'>x</a>").links()).isEmpty();
  }

  @Test
  void recordsThePlaceOfEachLinkAndKeepsTheMenusOrder() {
    String html =
        """
        <html lang=en><link rel=alternate hreflang=ja href=/ja/><link rel=alternate hreflang=en href=/en/>
        <header><nav><a href=/blog>Blog</a><a href=/b>B</a></nav>
          <div class=version-switcher><a href=/v1/>1.0</a></div></header>
        <aside><ul><li><a href=/a>A</a><li><a href=/b>B</a></ul></aside>
        <main><nav aria-label=Breadcrumb><a href=/docs>Docs</a></nav>%s
          <p>See <a href=/c>C</a> and <a href=/a>A</a> for more.</p></main>
        <footer><a href=/legal>Legal</a></footer>
        """;

    assertThat(places(converted(html.replace("%s", TEXT)).links()))
        .containsExactly(
            "/ja/ ALTERNATE",
            "/blog OTHER",
            "/v1/ ALTERNATE",
            "/a NAVIGATION",
            "/b NAVIGATION",
            "/docs OTHER",
            "/c CONTENT",
            "/legal OTHER");
  }

  @Test
  void rejectsAFramesetButLinksToItsFrames() {
    assertThat(read("<frameset><frame src=/toc.html><frame src=/intro.html></frameset>"))
        .isEqualTo(
            new Conversion.Rejected(
                Conversion.Reason.EMPTY,
                "The page has no text.",
                List.of(
                    new Link("https://acme.test/toc.html", "", Place.NAVIGATION),
                    new Link("https://acme.test/intro.html", "", Place.NAVIGATION))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0;url=/new", "0; URL='/new'", " 3 , Url = /new", "0.5;/new#top"})
  void aMetaRefreshIsARedirect(String content) {
    assertThat(read("<meta http-equiv=Refresh content=\"" + content + "\"><p>Redirecting"))
        .isEqualTo(new Conversion.Moved("https://acme.test/new"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<meta http-equiv=refresh content=300>",
        "<meta http-equiv=refresh content='0;url=./'>",
        "<meta http-equiv=refresh content='600;url=/logout'>",
        "<noscript><meta http-equiv=refresh content='0;url=/no-js'></noscript>"
      })
  void aPageThatOnlyReloadsOrTimesOutIsRead(String meta) {
    assertThat(converted(meta + TEXT.repeat(8)).page().markdown()).contains(PROSE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>window.location.href = '/new';</script>",
        "<script>location.replace('/new' + location.search + window.location.hash)</script>Moved.",
        "<script>var to = find(); location.replace(to)</script>Redirecting to <a href=/new>new</a>"
      })
  void aStubWithARedirectScriptIsARedirect(String html) {
    assertThat(HtmlFixtures.read(html)).isEqualTo(new Conversion.Moved("https://acme.test/new"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>if (old) location.href = '/new';</script>",
        "<p>On redirecting, see <a href=/new>this</a>.",
        "<noscript><meta http-equiv=refresh content='0;url=/new'></noscript>"
      })
  void keepsAShortPageThatMayNotRedirect(String html) {
    assertThat(converted(html + TEXT).page().markdown()).contains(PROSE);
  }

  @Test
  void detectsASwitcherByItsEntries() {
    String html =
        "<nav class=navbar><ul><li><a class=dropdown__link href=/2.x/>2.x</a><li><a class=dropdown__link lang=it href=/it/>Italiano</a><li><a class=dropdown__link href=/team>Team</a></ul></nav><main>";
    assertThat(places(converted(html + TEXT).links()))
        .containsExactly("/2.x/ ALTERNATE", "/it/ ALTERNATE", "/team OTHER");
  }

  @Test
  void leavesOutAUrlThatCannotBeParsedAgain() {
    assertThat(converted(TEXT + "<a href='https://a!°/'>x</a>").links()).isEmpty();
  }

  @Test
  void stopsRepeatingAHugeBaseAndSaysSo() {
    Conversion.Converted read =
        converted(
            "<base href=/"
                + "a".repeat(1 << 20)
                + "/>"
                + TEXT
                + ("<p>" + PROSE + "<a href=x>y</a>").repeat(500));
    assertThat(read.page().markdown().length()).isLessThan(34 << 20);
    assertThat(read.warnings()).anyMatch(warning -> warning.contains("32 MB"));
  }
}
