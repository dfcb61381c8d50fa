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
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** A client of one Firecrawl service. The API key is sent only to that service's origin. */
public final class FirecrawlClient implements AutoCloseable {
  public static final String CLOUD = "https://api.firecrawl.dev";

  private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(10);

  /** The client waits this much longer than Firecrawl, to receive Firecrawl's own timeout error. */
  private static final Duration TIMEOUT_MARGIN = Duration.ofSeconds(15);

  /** The largest limit that every Firecrawl release accepts. */
  private static final int MAP_LIMIT = 30_000;

  /**
   * How a self-hosted Firecrawl without a database fails a scrape that asks for change tracking.
   */
  private static final Pattern CANNOT_TRACK = Pattern.compile("(?i)change.?tracking|supabase");

  private final String baseUrl;
  private final boolean paid;
  private final Duration timeout;
  private final long replyLimit;
  private final Fetcher fetcher;
  private volatile boolean tracksChanges;

  /** With a {@code key}, calls are billed to its account. Without one, they are free. */
  public FirecrawlClient(Settings settings, String baseUrl, @Nullable String key) {
    this.baseUrl = baseUrl;
    this.paid = key != null;
    this.tracksChanges = paid;
    this.timeout = timeout(settings);
    // A reply holds a page twice, as HTML and as Markdown.
    this.replyLimit = 2 * settings.get(FetchSettings.PAGE_SIZE);
    List<String> headers = key == null ? List.of() : List.of("Authorization: Bearer " + key);
    this.fetcher = new Fetcher(settings, new SiteAccess(baseUrl, headers, true));
  }

  private static Duration timeout(Settings settings) {
    long millis = settings.get(FirecrawlSettings.TIMEOUT).toMillis();
    return Duration.ofMillis(Math.max(1_000, Math.min(300_000, millis)));
  }

  /** The time after which a client gives up on a call. */
  public static Duration longestCall(Settings settings) {
    return timeout(settings).plus(TIMEOUT_MARGIN);
  }

  public boolean isCloud() {
    return baseUrl.equals(CLOUD);
  }

  /** What a scraped page or a map costs. */
  public int creditsPerCall() {
    return paid ? 1 : 0;
  }

  /** Checks the service, and any key and balance, without spending a credit. */
  public Health health() {
    if (paid) {
      FirecrawlReply reply =
          call(FetchRequest.get(baseUrl + "/v2/team/credit-usage"), HEALTH_TIMEOUT);
      if (reply instanceof FirecrawlReply.Success success) {
        long left = success.body().at("/data/remainingCredits").asLong();
        return new Health(left > 0, baseUrl + ", " + left + " credits left");
      }
      if (reply instanceof FirecrawlReply.Halted halted
          && halted.problem().code() != ErrorCode.UNREACHABLE) {
        return new Health(false, halted.problem().message());
      }
    }
    // Any service might answer "ok", so it must also identify itself as Firecrawl.
    boolean ready =
        textAt("/v0/health/readiness").contains("\"ok\"")
            && textAt("/").matches("(?s)SCRAPERS-JS.*|.*Firecrawl API.*");
    return new Health(ready, ready ? baseUrl : "No Firecrawl answers at " + baseUrl + ".");
  }

  /** The URLs that Firecrawl knows below {@code url}, which may be stale or incomplete. */
  public List<String> map(String url) {
    ObjectNode request = Json.MAPPER.createObjectNode().put("url", url).put("limit", MAP_LIMIT);
    request.put("includeSubdomains", false).put("ignoreQueryParameters", false);
    FirecrawlReply reply = post("/v2/map", request);
    if (reply instanceof FirecrawlReply.Halted halted) {
      throw halted.problem().toException();
    }
    if (reply instanceof FirecrawlReply.Failed failed) {
      String message = "Cannot map " + url + ": " + failed.failure().message();
      throw new BlzException(ErrorCode.UNREACHABLE, message, "Try again later.");
    }
    JsonNode links = ((FirecrawlReply.Success) reply).body().path("links");
    return WebUrls.distinctValid(
        links.valueStream().map(link -> (link.isTextual() ? link : link.path("url")).asText()));
  }

  FirecrawlReply scrape(ExtractRequest page) {
    String tag = tracksChanges ? page.trackingTag() : null;
    FirecrawlReply reply = scrape(page, tag);
    if (tag != null
        && reply instanceof FirecrawlReply.Failed failed
        && CANNOT_TRACK.matcher(failed.failure().message()).find()) {
      tracksChanges = false;
      return scrape(page, null);
    }
    return reply;
  }

  /** Sends only the options that are set, since Firecrawl rejects an unknown key or a null. */
  private FirecrawlReply scrape(ExtractRequest page, @Nullable String trackingTag) {
    ObjectNode request = Json.MAPPER.createObjectNode().put("url", page.url());
    // Firecrawl's cache would hide two days of changes, and a hit costs the same, so maxAge is 0.
    request.put("onlyMainContent", true).put("maxAge", 0).put("skipTlsVerification", false);
    request.put("storeInCache", false);
    // Firecrawl's "links" format omits the sidebar, so links are read from the raw HTML.
    var formats = request.putArray("formats").add("markdown").add("rawHtml");
    if (trackingTag != null) {
      formats.addObject().put("type", "changeTracking").put("tag", trackingTag);
    }
    // Turn off PDF parsing. It is billed by the page, so a plan could not predict its cost.
    request.putArray("parsers");
    if (page.selectors().content() != null) {
      request.putArray("includeTags").add(page.selectors().content());
    }
    if (page.selectors().drop() != null) {
      request.putArray("excludeTags").add(page.selectors().drop());
    }
    return post("/v2/scrape", request);
  }

  private FirecrawlReply post(String path, ObjectNode request) {
    byte[] json = Json.bytes(request.put("timeout", timeout.toMillis()));
    RequestBody body = RequestBody.create(json, MediaType.get("application/json"));
    return call(FetchRequest.post(baseUrl + path, body), timeout.plus(TIMEOUT_MARGIN));
  }

  private FirecrawlReply call(FetchRequest request, Duration timeLimit) {
    long started = System.nanoTime();
    SizeLimit limit = new SizeLimit(replyLimit, FetchSettings.PAGE_SIZE.key());
    FetchResult result = fetcher.fetch(request.withErrorBodies().withLimit(limit), timeLimit);
    if (result instanceof Response response) {
      return FirecrawlReply.of(response.status(), response.headers(), parse(response), baseUrl);
    }
    if (result instanceof FetchResult.Failed failed) {
      FetchFailure cause = failed.failure();
      boolean timedOut = System.nanoTime() - started >= timeLimit.toNanos();
      return new FirecrawlReply.Failed(
          FetchFailure.of(cause.kind(), "Firecrawl: " + cause.message()),
          timedOut || cause.message().equals(limit.exceeded()));
    }
    String hint = "Set " + FirecrawlSettings.URL.key() + " to the final address.";
    return FirecrawlReply.halted(ErrorCode.UNREACHABLE, baseUrl + " redirects elsewhere.", hint);
  }

  private static JsonNode parse(Response response) {
    try {
      return Json.MAPPER.readTree(new String(response.bytes(), UTF_8));
    } catch (JsonProcessingException gatewayPage) {
      return Json.MAPPER.missingNode();
    }
  }

  private String textAt(String path) {
    FetchRequest request =
        FetchRequest.get(baseUrl + path).withRedirectFilter(target -> false).withLimit(64 * 1024);
    return fetcher.fetch(request, HEALTH_TIMEOUT) instanceof Response response
        ? response.text()
        : "";
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
