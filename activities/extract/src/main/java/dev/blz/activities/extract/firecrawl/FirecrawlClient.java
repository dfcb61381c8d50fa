package dev.blz.activities.extract.firecrawl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extractor.Health;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** One Firecrawl service. The key goes to its address and nowhere else. */
public final class FirecrawlClient implements AutoCloseable {
  public static final String CLOUD = "https://api.firecrawl.dev";

  private static final Duration CHECK_TIME = Duration.ofSeconds(10);

  /** We wait longer than Firecrawl does, so that its own verdict on a slow page arrives. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  /** The most that every release accepts. */
  private static final int MAP_LIMIT = 30_000;

  private final String address;
  private final boolean paid;
  private final Duration timeout;
  private final long replyLimit;
  private final Fetcher fetcher;

  /** A service that bills the account of {@code key}, or without one is free. */
  public FirecrawlClient(Settings settings, String address, @Nullable String key) {
    this.address = address;
    this.paid = key != null;
    this.timeout =
        Duration.ofMillis(
            Math.max(1_000, Math.min(300_000, settings.get(FirecrawlSettings.TIMEOUT).toMillis())));
    // A reply holds a page twice, as HTML and as Markdown.
    this.replyLimit = 2 * settings.get(FetchSettings.PAGE_SIZE);
    List<String> headers = key == null ? List.of() : List.of("Authorization: Bearer " + key);
    this.fetcher = new Fetcher(settings, new SiteAccess(address, headers, true));
  }

  public boolean isCloud() {
    return address.equals(CLOUD);
  }

  /** What a scraped page or a map costs. */
  public int creditsPerCall() {
    return paid ? 1 : 0;
  }

  /** Checks the service, and any key and balance, without spending a credit. */
  public Health health() {
    if (paid) {
      FirecrawlReply reply = call(FetchRequest.get(address + "/v2/team/credit-usage"), CHECK_TIME);
      if (reply instanceof FirecrawlReply.Done done) {
        long left = done.body().at("/data/remainingCredits").asLong();
        return new Health(left > 0, address + ", " + left + " credits left");
      }
      if (reply instanceof FirecrawlReply.Halted halted
          && halted.problem().code() != ErrorCode.UNREACHABLE) {
        return new Health(false, halted.problem().message());
      }
    }
    // Any service might answer `ok`, so it must also give its name.
    boolean ready =
        textAt("/v0/health/readiness").contains("\"ok\"")
            && textAt("/").matches("(?s)SCRAPERS-JS.*|.*Firecrawl API.*");
    return new Health(ready, ready ? address : "No Firecrawl answers at " + address + ".");
  }

  /** The URLs that Firecrawl knows below {@code url}, which may be stale or incomplete. */
  public List<String> map(String url) {
    ObjectNode request =
        Json.MAPPER
            .createObjectNode()
            .put("url", url)
            .put("limit", MAP_LIMIT)
            .put("includeSubdomains", false)
            .put("ignoreQueryParameters", false);
    FirecrawlReply reply = post("/v2/map", request);
    if (reply instanceof FirecrawlReply.Halted halted) {
      throw halted.problem().toException();
    }
    if (reply instanceof FirecrawlReply.Failed failed) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          "Cannot map " + url + ": " + failed.failure().message(),
          "Try again later.");
    }
    return ((FirecrawlReply.Done) reply)
        .body()
        .path("links")
        .valueStream()
        .map(link -> WebUrls.resolve(null, (link.isTextual() ? link : link.path("url")).asText()))
        .filter(Objects::nonNull)
        .map(HttpUrl::toString)
        .distinct()
        .toList();
  }

  /** One unknown key or null makes Firecrawl refuse a request, so only what is set is sent. */
  FirecrawlReply scrape(ExtractRequest page) {
    ObjectNode request =
        Json.MAPPER
            .createObjectNode()
            .put("url", page.url())
            .put("onlyMainContent", true)
            // Its cache would hide two days of changes, and a hit costs the same.
            .put("maxAge", 0)
            .put("skipTlsVerification", false);
    // Its `links` format leaves out the sidebar, so links are read from the whole HTML.
    var formats = request.putArray("formats").add("markdown").add("rawHtml");
    if (page.trackingTag() != null && paid) {
      formats.addObject().put("type", "changeTracking").put("tag", page.trackingTag());
    }
    // It would bill a PDF by the page, which no plan can foresee.
    request.putArray("parsers");
    if (page.selector() != null) {
      request.putArray("includeTags").add(page.selector());
    }
    return post("/v2/scrape", request);
  }

  private FirecrawlReply post(String path, ObjectNode request) {
    byte[] json = Json.bytes(request.put("timeout", timeout.toMillis()));
    return call(
        FetchRequest.post(
            address + path, RequestBody.create(json, MediaType.get("application/json"))),
        timeout.plus(GRACE));
  }

  private FirecrawlReply call(FetchRequest request, Duration time) {
    long started = System.nanoTime();
    SizeLimit limit = new SizeLimit(replyLimit, FetchSettings.PAGE_SIZE.key());
    FetchResult result = fetcher.fetch(request.withErrorsAsAnswers().withLimit(limit), time);
    if (result instanceof Answer answer) {
      return FirecrawlReply.of(answer.status(), answer.headers(), parse(answer), address);
    }
    if (result instanceof FetchResult.Failed failed) {
      FetchFailure cause = failed.failure();
      boolean waitedInVain = System.nanoTime() - started >= time.toNanos();
      return new FirecrawlReply.Failed(
          FetchFailure.of(cause.kind(), "Firecrawl: " + cause.message()),
          waitedInVain || cause.message().equals(limit.exceeded()));
    }
    return new FirecrawlReply.Halted(
        new Problem(
            ErrorCode.UNREACHABLE,
            address + " redirects elsewhere.",
            "Set " + FirecrawlSettings.URL.key() + " to the final address."));
  }

  private static JsonNode parse(Answer answer) {
    try {
      return Json.MAPPER.readTree(new String(answer.bytes(), UTF_8));
    } catch (JsonProcessingException gatewayPage) {
      return Json.MAPPER.missingNode();
    }
  }

  private String textAt(String path) {
    FetchRequest request =
        FetchRequest.get(address + path).withFollows(target -> false).withLimit(64 * 1024);
    return fetcher.fetch(request, CHECK_TIME) instanceof Answer answer ? answer.text() : "";
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
