package dev.blz.activities.extract.firecrawl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.Link;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import dev.blz.testkit.FakeFirecrawl;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import okhttp3.Headers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirecrawlExtractorTest {
  private final Settings settings = TestSettings.settings();
  private final LocalSite site = new LocalSite();
  private final FakeFirecrawl fake = FakeFirecrawl.cloud();
  private final Fetcher fetcher = new Fetcher(settings, SiteAccess.to(site.url("/")));
  private final FirecrawlClient client =
      new FirecrawlClient(settings, fake.url(), FakeFirecrawl.KEY);
  private final Extractor extractor = new FirecrawlExtractor(client, fetcher, settings);

  @BeforeEach
  void serve() {
    site.route(
        "/guide",
        request ->
            "\"v1\"".equals(request.headers().get("If-None-Match"))
                ? Reply.status(304)
                : Reply.html(LocalSite.page("Guide", "First steps.", "/api"))
                    .with("ETag", "\"v1\""));
  }

  @AfterEach
  void stop() {
    client.close();
    fetcher.close();
    fake.close();
    site.close();
  }

  private Extraction extract(String path) {
    return extractor.extract(ExtractRequest.of(site.url(path)));
  }

  private Extraction sync(String path, Validators known) {
    return extractor.extract(
        ExtractRequest.of(site.url(path))
            .withSelectors(new ContentSelectors("main", null))
            .withChangeDetection(known, "acme"));
  }

  @Test
  void scrapesTheMainContentAfreshAndKeepsTheSidebarsLinks() {
    Extracted page = (Extracted) extract("/guide");

    assertThat(page.page().markdown()).isEqualTo("# Guide\n\nFirst steps.");
    assertThat(page.page().title()).isEqualTo("Guide");
    assertThat(page.links()).extracting(Link::url).containsExactly(site.url("/api"));
    assertThat(page.credits()).isEqualTo(fake.creditsUsed()).isEqualTo(1);
    assertThat(fake.requests().get(0).body())
        .contains(
            "\"storeInCache\":false",
            "\"maxAge\":0",
            "\"onlyMainContent\":true",
            "\"skipTlsVerification\":false");
    assertThat(site.requests())
        .noneMatch(request -> request.headers().containsKey("Authorization"));
  }

  @Test
  void spendsNothingOnAPageThatTheSiteSaysIsUnchanged() {
    Validators known = ((Extracted) extract("/guide")).validators();

    assertThat(sync("/guide", known)).isEqualTo(new Extraction.NotModified());
    assertThat(fake.creditsUsed()).isEqualTo(1);
  }

  @Test
  void trustsNoValidatorOfAPageWhoseScriptsAddText() {
    fake.renders(
        site.url("/guide"),
        LocalSite.page("Guide", "First steps. And much more that a script has loaded.")
            + "<script src=app.js></script>");

    assertThat(((Extracted) extract("/guide")).validators()).isEqualTo(Validators.NONE);
  }

  @Test
  void returnsAChangeThatChangeTrackingMisses() {
    site.serve("/port", LocalSite.page("Port", "Use port 12."));
    sync("/port", Validators.NONE);
    site.serve("/port", LocalSite.page("Port", "Use port 21."));

    assertThat(((Extracted) sync("/port", Validators.NONE)).page().markdown()).contains("port 21");
    assertThat(fake.requests()).allMatch(request -> request.body().contains("\"tag\":\"acme\""));
  }

  @ParameterizedTest
  @CsvSource({"/a.md,text/html", "/a.txt?v=2,text/plain", "/a,text/markdown", "/a,text/plain"})
  void fetchesTextItselfAndNeverReadsItAsHtml(String path, String type) {
    String text = "# Guide\n\n```html\n<meta http-equiv=\"refresh\" content=\"0; url=/new\">\n```";
    site.intercept(request -> Optional.of(Reply.ok(type, text.getBytes(UTF_8))));

    assertThat(((Extracted) extract(path)).page().markdown()).contains("<meta http-equiv");
    assertThat(fake.requests()).isEmpty();
  }

  @Test
  void scrapesWithoutChangeTrackingOnAServerThatLacksIt() {
    try (FakeFirecrawl own = FakeFirecrawl.selfHosted();
        FirecrawlClient withKey = new FirecrawlClient(settings, own.url(), "fc-any")) {
      Extractor untracked = new FirecrawlExtractor(withKey, fetcher, settings);
      var request =
          ExtractRequest.of(site.url("/guide")).withChangeDetection(Validators.NONE, "acme");

      assertThat(List.of(untracked.extract(request), untracked.extract(request)))
          .hasOnlyElementsOfType(Extracted.class);
      assertThat(own.requests()).hasSize(3);
    }
  }

  @Test
  void reportsTheSitesErrorAsABilledFailure() {
    Extraction.Failed failed = (Extraction.Failed) extract("/missing");

    assertThat(failed.failure().kind()).isEqualTo(Kind.GONE);
    assertThat(failed.credits()).isEqualTo(fake.creditsUsed()).isEqualTo(1);
  }

  @Test
  void rejectsAChallengeThatFirecrawlTookForAPage() {
    site.serve("/wall", "<title>Just a moment...</title><p>Checking your browser</p>");

    assertThat(extract("/wall"))
        .isInstanceOfSatisfying(
            Extraction.Rejected.class, rejected -> assertThat(rejected.credits()).isEqualTo(1));
  }

  @Test
  void sendsFirecrawlNoUrlThatTheGuardRefuses() {
    Extraction extraction =
        extractor.extract(ExtractRequest.of(site.url("/guide").replace("127.0.0.1", "localhost")));

    assertThat(((Extraction.Failed) extraction).failure().message()).contains("private address");
    assertThat(fake.requests()).isEmpty();
  }

  @Test
  void haltsOnABadKeyWithoutShowingIt() {
    try (FirecrawlClient wrong = new FirecrawlClient(settings, fake.url(), "fc-wrong")) {
      Extraction extraction =
          new FirecrawlExtractor(wrong, fetcher, settings)
              .extract(ExtractRequest.of(site.url("/guide")));

      assertThat(((Extraction.Halted) extraction).problem().toString())
          .contains("API key")
          .doesNotContain("fc-wrong");
      assertThat(wrong.health().ready()).isFalse();
    }
  }

  @Test
  void haltsOnAnEmptyBalance() {
    assertThat(extractor.health())
        .isEqualTo(new Extractor.Health(true, fake.url() + ", 1000 credits left"));
    fake.setBalance(0);

    assertThat(((Extraction.Halted) extract("/guide")).problem().message()).contains("no credits");
    assertThat(extractor.health().ready()).isFalse();
  }

  @Test
  void spendsNothingWhenThrottled() {
    fake.throttle(1);

    Extraction.Failed failed = (Extraction.Failed) extract("/guide");

    assertThat(failed.failure().kind()).isEqualTo(Kind.THROTTLED);
    assertThat(failed.failure().retryAfter()).isEqualTo(Duration.ofSeconds(1));
    assertThat(failed.credits()).isZero();
  }

  @Test
  void isNotReadyDuringAnOutage() {
    fake.setDown(true);

    assertThat(((Extraction.Failed) extract("/guide")).failure().kind()).isEqualTo(Kind.TRANSIENT);
    assertThat(extractor.health().ready()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "200,SCRAPE_DNS_RESOLUTION_ERROR,PERMANENT",
    "400,BAD_REQUEST,PERMANENT",
    "403,UNSUPPORTED_SITE,PERMANENT",
    "408,SCRAPE_TIMEOUT,TRANSIENT",
    "500,SCRAPE_SSL_ERROR,PERMANENT",
    "500,SCRAPE_SITE_ERROR,TRANSIENT",
    "503,,TRANSIENT"
  })
  void classifiesFirecrawlsOwnErrors(int status, String code, Kind kind) {
    JsonNode body = Json.MAPPER.createObjectNode().put("success", false).put("code", code);

    assertThat(FirecrawlReply.of(status, Headers.of(), body, fake.url()))
        .isInstanceOfSatisfying(
            FirecrawlReply.Failed.class,
            failed -> assertThat(failed.failure().kind()).isEqualTo(kind));
  }

  @Test
  void mapsForOneCredit() {
    fake.knows(List.of(site.url("/docs/a"), site.url("/blog/b")));

    assertThat(client.map(site.url("/docs"))).containsExactly(site.url("/docs/a"));
    assertThat(fake.creditsUsed()).isEqualTo(1);
  }

  @Test
  void leavesFetchingThePageToFirecrawl() {
    assertThat(((Extracted) extract("/guide")).validators().etag()).isEqualTo("\"v1\"");
    assertThat(site.requestedPaths()).containsExactly("/guide");
  }

  @Test
  void probesWithGetIfTheSiteRejectsHead() {
    site.intercept(
        request -> Optional.of(Reply.status(405)).filter(any -> request.method().equals("HEAD")));
    Validators known = ((Extracted) extract("/guide")).validators();
    assertThat(sync("/guide", known)).isEqualTo(new Extraction.NotModified());
  }

  @Test
  void neverTakesARedirectStubForThePage() {
    site.serve("/old", "<meta http-equiv=refresh content='0;url=/guide'><p>Moved.</p>");
    assertThat(extract("/old")).isEqualTo(new Extraction.Moved(site.url("/guide"), 1));
  }
}
