package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.fetch.UserAgent;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Renders one page until it stops changing. Its requests are served one at a time on the caller's
 * thread, so that they are paced and can be stopped like any other request of the job.
 */
final class PageRenderer {
  private static final String PAGE_SCRIPT = pageScript();
  private static final Duration COMMAND_POLL_INTERVAL = Duration.ofMillis(10);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(80);
  private static final int STABLE_POLLS = 3;

  /** A page that changes for this many polls with nothing left to load is taken to be animated. */
  private static final int ANIMATION_POLLS = 40;

  private final BrowserTab tab;
  private final ResourceLoader resources;
  private final Settings settings;
  private final FetchResult.Response document;
  private final HttpUrl url;
  private final Pacer pacer;
  private final Set<String> requestedUrls = new HashSet<>();
  private final Map<String, FetchFailure> failures = new LinkedHashMap<>();
  private long deadline;
  private int requests;
  private @Nullable String navigationTarget;

  /** The result of rendering. */
  sealed interface Outcome {
    /** The page's URL and DOM after its scripts ran, and its failed resources by URL. */
    record Rendered(String location, String html, Map<String, FetchFailure> failures)
        implements Outcome {}

    /** Rendering failed, or the page navigated to another document. */
    record Aborted(Extraction result) implements Outcome {}
  }

  PageRenderer(
      BrowserTab tab,
      ResourceLoader resources,
      Settings settings,
      FetchResult.Response document,
      Pacer pacer) {
    this.tab = tab;
    this.resources = resources;
    this.settings = settings;
    this.document = document;
    this.url = HttpUrl.get(document.url());
    this.pacer = pacer;
    this.deadline = System.nanoTime() + settings.get(BrowserSettings.RENDER_TIME).toNanos();
  }

  /** Renders the page, and waits longer if the first snapshot fails {@code hasContent}. */
  Outcome run(Predicate<Outcome.Rendered> hasContent)
      throws BrowserException, InterruptedException {
    try {
      command("Page.enable", Map.of());
      command("Page.addScriptToEvaluateOnNewDocument", Map.of("source", PAGE_SCRIPT));
      command(
          "Emulation.setUserAgentOverride",
          Map.of("userAgent", UserAgent.VALUE, "acceptLanguage", "en"));
      JsonNode navigation = command("Page.navigate", Map.of("url", document.url()));
      if (navigation.has("errorText") && navigationTarget == null) {
        String error = navigation.get("errorText").asText();
        return failed(Kind.PERMANENT, "the browser refused the page: " + error);
      }
      Outcome first = snapshotWhenStableFor(STABLE_POLLS);
      return first instanceof Outcome.Rendered rendered && !hasContent.test(rendered)
          ? snapshotWhenStableFor(ANIMATION_POLLS / 2)
          : first;
    } catch (TimeoutException e) {
      long seconds = settings.get(BrowserSettings.RENDER_TIME).toSeconds();
      return failed(
          Kind.TRANSIENT,
          "not rendered after %d s (%s)".formatted(seconds, BrowserSettings.RENDER_TIME.key()));
    }
  }

  private Outcome snapshotWhenStableFor(int polls)
      throws BrowserException, InterruptedException, TimeoutException {
    JsonNode last = evaluate("state()");
    int stablePolls = 0;
    int loadedPolls = 0;
    while (navigationTarget == null && stablePolls < polls && loadedPolls < ANIMATION_POLLS) {
      int requestedBefore = requestedUrls.size();
      serveNextRequest(POLL_INTERVAL);
      JsonNode state = evaluate("state()");
      boolean loading = requestedUrls.size() > requestedBefore || !state.path("loaded").asBoolean();
      stablePolls =
          loading || state.path("waiting").asBoolean() || !state.equals(last) ? 0 : stablePolls + 1;
      loadedPolls = loading ? 0 : loadedPolls + 1;
      last = state;
    }
    SizeLimit limit = SizeLimit.of(settings, FetchSettings.PAGE_SIZE);
    JsonNode page = evaluate("snapshot(" + limit.bytes() + ")");
    if (navigationTarget != null) {
      return new Outcome.Aborted(new Extraction.Moved(navigationTarget));
    }
    if (!page.path("html").isTextual()) {
      return page.has("location")
          ? failed(Kind.PERMANENT, "once rendered, " + limit.exceeded())
          : failed(Kind.TRANSIENT, "the rendered page could not be read");
    }
    return new Outcome.Rendered(
        page.path("location").asText(), page.path("html").asText(), new LinkedHashMap<>(failures));
  }

  /** Calls a function of page.js. Returns a missing node while the page is between documents. */
  private JsonNode evaluate(String call)
      throws BrowserException, InterruptedException, TimeoutException {
    return command("Runtime.evaluate", Map.of("expression", "__blz." + call, "returnByValue", true))
        .at("/result/value");
  }

  /** Serves requests while it waits, since a page that is blocked on one answers no command. */
  private JsonNode command(String method, Map<String, Object> parameters)
      throws BrowserException, InterruptedException, TimeoutException {
    Future<JsonNode> result = tab.send(method, parameters);
    while (!result.isDone() && navigationTarget == null) {
      serveNextRequest(COMMAND_POLL_INTERVAL);
    }
    try {
      return navigationTarget == null ? result.get() : Json.MAPPER.missingNode();
    } catch (ExecutionException e) {
      if (method.equals("Runtime.evaluate")) {
        return Json.MAPPER.missingNode();
      }
      throw new BrowserException("it refused " + method, e);
    }
  }

  private void serveNextRequest(Duration timeout)
      throws BrowserException, InterruptedException, TimeoutException {
    if (System.nanoTime() - deadline > 0) {
      throw new TimeoutException();
    }
    tab.nextRequest(timeout).ifPresent(this::serve);
  }

  private void serve(PausedRequest request) {
    int maxRequests = settings.get(BrowserSettings.RENDER_REQUESTS);
    if (request.type().equals("Document")) {
      serveDocument(request);
    } else if (!ResourceLoader.mayContainText(request) || ++requests <= maxRequests) {
      // Repeats do not count as loading, even with a timestamp or random number in the URL.
      requestedUrls.add(request.url().replaceAll("\\d{10,}|0\\.\\d+", ""));
      resources
          .serve(request, url, this::acquirePermit)
          .ifPresent(failure -> failures.put(request.url(), failure));
    } else {
      request.refuse();
      String key = BrowserSettings.RENDER_REQUESTS.key();
      String message = "more than %d requests (%s)".formatted(maxRequests, key);
      failures.put(document.url(), FetchFailure.permanent(message));
    }
  }

  private void serveDocument(PausedRequest request) {
    if (WebUrls.withoutFragment(url).equals(HttpUrl.parse(request.url()))) {
      Headers headers = Headers.of("Content-Type", "text/html; charset=utf-8");
      request.fulfill(200, headers, document.text().getBytes(UTF_8));
    } else {
      navigationTarget = request.urlWithFragment();
      request.refuse();
    }
  }

  /** Extends the deadline by the time spent waiting for the permit. */
  private Pacer.Permit acquirePermit(HttpUrl target) {
    long before = System.nanoTime();
    Pacer.Permit permit = pacer.acquire(target);
    deadline += System.nanoTime() - before;
    return permit;
  }

  private static Outcome failed(Kind kind, String message) {
    return new Outcome.Aborted(new Extraction.Failed(FetchFailure.of(kind, message), 0));
  }

  private static String pageScript() {
    try (InputStream script = requireNonNull(PageRenderer.class.getResourceAsStream("page.js"))) {
      return new String(script.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
