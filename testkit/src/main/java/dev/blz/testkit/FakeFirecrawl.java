package dev.blz.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.LocalSite.Request;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Firecrawl's v2 API on loopback: as strict about requests as the real one, and billing as it does.
 * It scrapes only loopback sites, and runs no scripts.
 */
public final class FakeFirecrawl implements AutoCloseable {
  public static final String KEY = "fc-0123456789abcdef";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final LocalSite api = new LocalSite();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final boolean cloud;
  private final Map<String, String> baselines = new ConcurrentHashMap<>();
  private final Map<String, String> rendered = new ConcurrentHashMap<>();
  private final List<String> scraped = new CopyOnWriteArrayList<>();
  private final AtomicInteger used = new AtomicInteger();
  private final AtomicInteger balance = new AtomicInteger(1000);
  private final AtomicInteger throttled = new AtomicInteger();
  private volatile List<String> known = List.of();
  private volatile boolean down;

  private FakeFirecrawl(boolean cloud) {
    this.cloud = cloud;
    api.intercept(
        request ->
            down
                ? Optional.of(Reply.of(502, "text/html", "<h1>Bad Gateway</h1>".getBytes(UTF_8)))
                : Optional.empty());
    api.route("/", request -> json(200, Map.of("message", "Firecrawl API")));
    api.route("/v0/health/readiness", request -> json(200, Map.of("status", "ok")));
    api.route(
        "/v2/team/credit-usage",
        request ->
            isAuthorized(request)
                ? json(
                    200, Map.of("success", true, "data", Map.of("remainingCredits", balance.get())))
                : badKey());
    api.route(
        "/v2/scrape", request -> call(request, FirecrawlRequests::faultInScrape, this::scrape));
    api.route("/v2/map", request -> call(request, FirecrawlRequests::faultInMap, this::map));
  }

  /** One that wants {@link #KEY}, starts with 1,000 credits and tracks changes. */
  public static FakeFirecrawl cloud() {
    return new FakeFirecrawl(true);
  }

  /** One with no key, no credits and no change tracking. */
  public static FakeFirecrawl selfHosted() {
    return new FakeFirecrawl(false);
  }

  public String url() {
    return api.url("");
  }

  /** The environment that makes blz use this service and look for no other. */
  public Map<String, String> environment() {
    return Map.of(
        "BLZ_FIRECRAWL_URL",
        url(),
        "BLZ_FIRECRAWL_API_KEY",
        cloud ? KEY : "",
        "BLZ_FIRECRAWL_DETECT_URL",
        "off");
  }

  public int creditsUsed() {
    return used.get();
  }

  /** The URLs for which a document was returned, in order. */
  public List<String> scrapedUrls() {
    return List.copyOf(scraped);
  }

  public List<Request> requests() {
    return api.requests();
  }

  public void setBalance(int credits) {
    balance.set(credits);
  }

  /** Answers the next calls with 429, naming a wait of one second in the message only. */
  public void throttle(int calls) {
    throttled.set(calls);
  }

  /** While down, a gateway answers everything with 502. */
  public void setDown(boolean outage) {
    down = outage;
  }

  /** Sets the URLs from which a map is drawn. */
  public void knows(List<String> urls) {
    known = List.copyOf(urls);
  }

  /** Sets the HTML that a page has once its scripts have run. */
  public void renders(String url, String html) {
    rendered.put(url, html);
  }

  private Reply call(
      Request request,
      Function<JsonNode, Optional<String>> check,
      Function<JsonNode, Reply> action) {
    if (!request.method().equals("POST")) {
      return error(404, "NOT_FOUND", "Cannot " + request.method() + " " + request.path());
    }
    if (!isAuthorized(request)) {
      return badKey();
    }
    if (throttled.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
      return json(
          429, Map.of("success", false, "error", "Rate limit exceeded. Please retry after 1s."));
    }
    if (cloud && balance.get() <= 0) {
      return json(
          402, Map.of("success", false, "error", "Insufficient credits to perform this request."));
    }
    try {
      boolean typed =
          request.headers().getOrDefault("Content-Type", "").startsWith("application/json");
      JsonNode body = JSON.readTree(typed ? request.body() : "{}");
      return check
          .apply(body)
          .map(fault -> error(400, "BAD_REQUEST", fault))
          .orElseGet(() -> action.apply(body));
    } catch (JsonProcessingException e) {
      return error(400, "BAD_REQUEST_INVALID_JSON", "Bad request, malformed JSON");
    }
  }

  private Reply scrape(JsonNode request) {
    String url = request.get("url").asText();
    Map<String, JsonNode> formats = FirecrawlRequests.formats(request);
    if (!cloud && formats.containsKey("changeTracking")) {
      return error(500, "UNKNOWN_ERROR", "Change tracking needs a database");
    }
    HttpResponse<String> page;
    try {
      page = fetch(URI.create(url), 0);
    } catch (IOException e) {
      return error(500, "SCRAPE_SITE_ERROR", "The site could not be loaded");
    }
    String html = rendered.getOrDefault(url, page.body());
    String type = page.headers().firstValue("Content-Type").orElse("text/html");
    String markdown =
        type.contains("html")
            ? markdownOf(html, request.path("onlyMainContent").asBoolean(true))
            : html;
    if (markdown.isEmpty() && page.statusCode() / 100 == 2) {
      return error(500, "SCRAPE_ALL_ENGINES_FAILED", "All scraping engines failed");
    }
    ObjectNode data = JSON.createObjectNode().put("markdown", markdown).put("rawHtml", html);
    if (formats.containsKey("changeTracking")) {
      data.putObject("changeTracking")
          .put(
              "changeStatus",
              track(
                  url + " " + formats.get("changeTracking").path("tag"),
                  markdown,
                  page.statusCode()))
          .put("visibility", "visible");
    }
    data.retain(formats.keySet());
    data.putObject("metadata")
        .put("sourceURL", url)
        .put("url", page.uri().toString())
        .put("statusCode", page.statusCode())
        .put("contentType", type)
        .put("creditsUsed", 1);
    scraped.add(url);
    return billed(Map.of("success", true, "data", data));
  }

  /** As the real one, it drops white space and sorts the rest, so that 12 is the same as 21. */
  private String track(String key, String markdown, int status) {
    char[] sorted = markdown.replaceAll("\\s", "").toCharArray();
    Arrays.sort(sorted);
    String now = new String(sorted);
    String before = baselines.put(key, now);
    return status == 404
        ? "removed"
        : before == null ? "new" : before.equals(now) ? "same" : "changed";
  }

  private Reply map(JsonNode request) {
    String below = request.get("url").asText();
    List<Map<String, String>> links =
        known.stream()
            .filter(url -> url.startsWith(below))
            .limit(request.path("limit").asInt(5000))
            .map(url -> Map.of("url", url))
            .toList();
    return billed(Map.of("success", true, "links", links));
  }

  private HttpResponse<String> fetch(URI url, int redirects) throws IOException {
    if (!"127.0.0.1".equals(url.getHost()) || redirects > 10) {
      throw new IOException("Not a page of a loopback site");
    }
    try {
      HttpResponse<String> page =
          client.send(
              HttpRequest.newBuilder(url).header("User-Agent", "FakeFirecrawl").build(),
              HttpResponse.BodyHandlers.ofString());
      Optional<String> target = page.headers().firstValue("Location");
      return target.isPresent() ? fetch(url.resolve(target.get()), redirects + 1) : page;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private static String markdownOf(String html, boolean onlyMainContent) {
    String dropped = onlyMainContent ? "head|script|nav|header|footer" : "head|script";
    return Pattern.compile("<h([1-6])[^>]*>")
        .matcher(html.replaceAll("(?s)<(" + dropped + ")\\b.*?</\\1>", ""))
        .replaceAll(heading -> "#".repeat(Integer.parseInt(heading.group(1))) + " ")
        .replaceAll("</(h[1-6]|p|li|div|pre)>", "\n\n")
        .replaceAll("<[^>]*>", "")
        .strip();
  }

  private boolean isAuthorized(Request request) {
    return !cloud || ("Bearer " + KEY).equals(request.headers().get("Authorization"));
  }

  private Reply billed(Object body) {
    if (cloud) {
      used.incrementAndGet();
      balance.decrementAndGet();
    }
    return json(200, body);
  }

  private static Reply badKey() {
    return json(401, Map.of("success", false, "error", "Unauthorized: Invalid token"));
  }

  private static Reply error(int status, String code, String message) {
    return json(status, Map.of("success", false, "code", code, "error", message));
  }

  private static Reply json(int status, Object body) {
    return Reply.of(status, "application/json", JSON.valueToTree(body).toString().getBytes(UTF_8));
  }

  @Override
  public void close() {
    api.close();
  }
}
