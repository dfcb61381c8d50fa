package dev.blz.activities.extract.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.Link;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeExtractorTest {
  private static final String PROSE =
      "Widgets are configured in one file, which is read once when the program starts.";
  private static final String MARKDOWN = "# Guide\n\nAs the author wrote it.";
  private static final String HTML =
      "<title>Guide | Acme</title><nav><a href=/next>Next page</a></nav><main><h1>Guide</h1><p>"
          + PROSE;
  private static final String ALTERNATE = "<link rel=alternate type=text/markdown href=/guide.md>";

  private final LocalSite site = new LocalSite();
  private final Settings settings = TestSettings.settings();
  private final Fetcher fetcher = new Fetcher(settings, SiteAccess.to(site.url("/")));
  private final NativeExtractor extractor = new NativeExtractor(fetcher, settings);
  private final ExtractRequest guide = ExtractRequest.of(site.url("/guide"));

  @AfterEach
  void stop() {
    fetcher.close();
    site.close();
  }

  private ExtractRequest guide(
      Validators known, @Nullable String selector, Predicate<HttpUrl> follows) {
    return new ExtractRequest(
        guide.url(),
        known,
        new ContentSelectors(selector, null),
        true,
        null,
        follows,
        Pacer.NONE,
        true,
        ExtractRequest.Purpose.SCRAPE);
  }

  private static Reply markdown() {
    return Reply.ok("text/markdown", MARKDOWN.getBytes(UTF_8));
  }

  private void negotiate() {
    site.route(
        "/guide",
        request ->
            header(request, "Accept").startsWith("text/markdown") ? markdown() : Reply.html(HTML));
  }

  private static String header(LocalSite.Request request, String name) {
    return request.headers().entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  @Test
  void keepsTheOriginalAndAsksConditionallyNextTime() {
    site.route(
        "/guide",
        request ->
            header(request, "If-None-Match").equals("\"1\"")
                ? Reply.status(304)
                : Reply.html(HTML).with("ETag", "\"1\""));

    Extracted first = (Extracted) extractor.extract(guide(Validators.NONE, null, url -> true));

    assertThat(first.original()).isEqualTo(HTML);
    assertThat(first.bytes()).isEqualTo(HTML.length());
    assertThat(extractor.extract(guide(first.validators(), null, url -> true)))
        .isEqualTo(new Extraction.NotModified());
  }

  @Test
  void takesNegotiatedMarkdownAndStillFindsTheMenus() {
    negotiate();

    Extracted result = (Extracted) extractor.extract(guide);

    assertThat(result.page().markdown()).isEqualTo(MARKDOWN);
    assertThat(result.links()).extracting(Link::url).containsExactly(site.url("/next"));
  }

  @Test
  void makesOneRequestIfNoLinksAreNeeded() {
    negotiate();

    assertThat(((Extracted) extractor.extract(guide.textOnly())).page().markdown())
        .isEqualTo(MARKDOWN);
    assertThat(site.requests()).hasSize(1);
  }

  @Test
  void aSelectorGetsTheHtml() {
    negotiate();

    Extracted result = (Extracted) extractor.extract(guide(Validators.NONE, "p", url -> true));

    assertThat(result.page().markdown()).isEqualTo(PROSE);
  }

  @Test
  void takesLinkedMarkdownEvenFromAShell() {
    site.route("/guide.md", request -> markdown());
    for (String html : List.of(HTML, "<div id=root></div><script></script>")) {
      site.route("/guide", request -> Reply.html(ALTERNATE + html));

      Page page = ((Extracted) extractor.extract(guide)).page();

      assertThat(page.markdown()).isEqualTo(MARKDOWN);
      assertThat(page.url()).isEqualTo(guide.url());
    }
  }

  @Test
  void fallsBackToHtmlOnlyIfTheLinkedMarkdownIsReallyMissing() {
    site.route("/guide", request -> Reply.html(ALTERNATE + HTML));
    assertThat(((Extracted) extractor.extract(guide)).page().markdown()).contains(PROSE);

    site.route("/guide.md", request -> Reply.status(500));
    assertThat(extractor.extract(guide)).isInstanceOf(Extraction.Failed.class);
  }

  @Test
  void followsAMetaRefreshOnlyIfTheFilterAccepts() {
    site.route("/guide", request -> Reply.html("<meta http-equiv=refresh content='0;url=/new'>"));
    site.route("/new", request -> Reply.html(HTML));

    assertThat(((Extracted) extractor.extract(guide)).page().url()).isEqualTo(site.url("/new"));
    assertThat(extractor.extract(guide(Validators.NONE, null, url -> false)))
        .isEqualTo(new Extraction.Moved(site.url("/new")));
  }

  @Test
  void endsALoopOfMetaRefreshes() {
    site.route("/guide", request -> Reply.html("<meta http-equiv=refresh content='0;url=/new'>"));
    site.route("/new", request -> Reply.html("<meta http-equiv=refresh content='0;url=/guide'>"));

    assertThat(extractor.extract(guide))
        .isInstanceOfSatisfying(
            Extraction.Failed.class,
            failed -> assertThat(failed.failure().message()).contains("more than 10 redirects"));
  }

  @Test
  void neverReturnsTheHomePageForAHashRoute() {
    site.route("/", request -> Reply.html(HTML));

    assertThat(extractor.extract(ExtractRequest.of(site.url("/#/api"))))
        .isInstanceOfSatisfying(
            Extraction.Rejected.class,
            rejected -> assertThat(rejected.reason()).isEqualTo(Conversion.Reason.SHELL));
  }

  @Test
  void decodesThePagesOwnCharset() {
    byte[] page = "<meta charset=shift_jis><h1>設定</h1>".getBytes(Charset.forName("Shift_JIS"));
    site.route("/guide", request -> Reply.ok("text/html", page));

    assertThat(((Extracted) extractor.extract(guide)).page().markdown()).isEqualTo("# 設定");
  }

  @Test
  void leavesALinkedMarkdownFileThatRobotsTxtForbids() {
    site.serve("/robots.txt", "User-agent: *\nDisallow: /*.md$");
    site.serve("/guide", ALTERNATE + HTML);
    site.serve("/guide.md", MARKDOWN);
    assertThat(((Extracted) extractor.extract(guide)).page().markdown()).contains(PROSE);
    extractor.extract(guide);
    assertThat(site.requestedPaths()).containsExactly("/guide", "/robots.txt", "/guide");
  }

  @Test
  void followsARefreshHeaderUnlessItOnlyReloadsThePage() {
    site.route("/guide", request -> Reply.status(200).with("Refresh", "0; url=new#top"));
    site.route("/new", request -> Reply.html(HTML).with("Refresh", "30; url=/new"));
    assertThat(((Extracted) extractor.extract(guide)).page().url()).isEqualTo(site.url("/new"));
  }

  @Test
  void aTwinThatLacksThePagesCodeIsPassedOver() {
    site.serve("/guide", ALTERNATE + HTML + "<pre>acme init</pre>");
    site.serve("/guide.md", "# Guide\n\n" + PROSE + "\n\n<Install />");

    assertThat(((Extracted) extractor.extract(guide)).page().markdown()).contains("acme init");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<redoc spec-url=/api/spec></redoc><script src=redoc.js></script>",
        "<div id=swagger-ui></div><script>SwaggerUIBundle({url: '/api/spec', dom_id: '#swagger-ui'})</script>",
        "<div id=swagger-ui></div><script src=/swagger-initializer.js></script>",
        "<h1>Reference</h1><p>Every endpoint.<script id=api-reference data-url=api/spec></script>"
      })
  void anApiViewerGivesTheTextOfItsOpenApiFile(String viewer) {
    site.serve("/guide", "<!doctype html>" + viewer);
    site.serve("/swagger-initializer.js", "SwaggerUIBundle({configUrl: '/config'})");
    site.serve("/config", "{\"urls\": [{\"url\": \"/api/spec\"}]}");
    String spec =
        "{'openapi': '3.0.0', 'info': {'title': 'Pets'}, 'paths': {'/pets': {'post': {'summary': 'Adds a pet'}}}}";
    site.route(
        "/api/spec",
        request -> Reply.ok("application/json", spec.replace('\'', '"').getBytes(UTF_8)));

    Page page = ((Extracted) extractor.extract(guide)).page();

    assertThat(page.url()).isEqualTo(guide.url());
    assertThat(page.markdown()).contains("POST /pets", "Adds a pet");
  }

  @Test
  void anOpenApiFileOnAnotherOriginIsNamedAndNotFetched() {
    try (LocalSite other = new LocalSite()) {
      site.serve(
          "/guide",
          "<!doctype html><redoc spec-url=" + other.url("/a.json") + "></redoc><script></script>");

      assertThat(((Extraction.Rejected) extractor.extract(guide)).detail())
          .contains(other.url("/a.json"));
      assertThat(other.requests()).isEmpty();
    }
  }
}
