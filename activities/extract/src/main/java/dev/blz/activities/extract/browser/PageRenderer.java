package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.fetch.UserAgent;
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
 * Runs one page until it has settled. Its requests are served one by one on the caller's thread, so
 * that they are paced, and can be stopped, like any other request of the job.
 */
final class PageRenderer {
  private static final String PAGE_SCRIPT = pageScript();
  private static final Duration STEP = Duration.ofMillis(10);
  private static final Duration LOOK = Duration.ofMillis(80);
  private static final int QUIET_LOOKS = 3;

  /** A page that keeps changing for this many looks with nothing left to load is animated. */
  private static final int RESTLESS_LOOKS = 40;

  private final BrowserTab tab;
  private final ResourceLoader resources;
  private final Settings settings;
  private final FetchResult.Answer document;
  private final HttpUrl url;
  private final Pacer pacer;
  private final Set<String> asked = new HashSet<>();
  private final Map<String, FetchFailure> failures = new LinkedHashMap<>();
  private long deadline;
  private int requests;
  private @Nullable String departure;

  /** What a page showed. */
  sealed interface Outcome {
    /**
     * The page as HTML.
     *
     * @param location where its scripts left the address bar
     * @param failures of what it asked for, by URL
     */
    record Shown(String location, String html, Map<String, FetchFailure> failures)
        implements Outcome {}

    /** The page sent the browser to another document. */
    record Left(String target) implements Outcome {}

    record Failed(FetchFailure failure) implements Outcome {}
  }

  PageRenderer(
      BrowserTab tab,
      ResourceLoader resources,
      Settings settings,
      FetchResult.Answer document,
      Pacer pacer) {
    this.tab = tab;
    this.resources = resources;
    this.settings = settings;
    this.document = document;
    this.url = HttpUrl.get(document.url());
    this.pacer = pacer;
    this.deadline = System.nanoTime() + settings.get(BrowserSettings.RENDER_TIME).toNanos();
  }

  /** Renders the page, and gives it longer for as long as it does not look {@code finished}. */
  Outcome run(Predicate<Outcome.Shown> finished) throws BrowserException, InterruptedException {
    try {
      command("Page.enable", Map.of());
      command("Page.addScriptToEvaluateOnNewDocument", Map.of("source", PAGE_SCRIPT));
      command(
          "Emulation.setUserAgentOverride",
          Map.of("userAgent", UserAgent.VALUE, "acceptLanguage", "en"));
      JsonNode navigation = command("Page.navigate", Map.of("url", document.url()));
      if (navigation.has("errorText") && departure == null) {
        return failed(
            Kind.PERMANENT,
            "the browser refused the page: " + navigation.get("errorText").asText());
      }
      Outcome first = snapshotWhenQuietFor(QUIET_LOOKS);
      return first instanceof Outcome.Shown shown && !finished.test(shown)
          ? snapshotWhenQuietFor(RESTLESS_LOOKS / 2)
          : first;
    } catch (TimeoutException e) {
      long seconds = settings.get(BrowserSettings.RENDER_TIME).toSeconds();
      return failed(
          Kind.TRANSIENT,
          "not rendered after %d s (%s)".formatted(seconds, BrowserSettings.RENDER_TIME.key()));
    }
  }

  private Outcome snapshotWhenQuietFor(int looks)
      throws BrowserException, InterruptedException, TimeoutException {
    JsonNode last = evaluate("state()");
    int quiet = 0;
    int restless = 0;
    while (departure == null && quiet < looks && restless < RESTLESS_LOOKS) {
      int known = asked.size();
      serveFor(LOOK);
      JsonNode state = evaluate("state()");
      boolean loading = asked.size() > known || !state.path("loaded").asBoolean();
      quiet = loading || state.path("waiting").asBoolean() || !state.equals(last) ? 0 : quiet + 1;
      restless = loading ? 0 : restless + 1;
      last = state;
    }
    SizeLimit limit = SizeLimit.of(settings, FetchSettings.PAGE_SIZE);
    JsonNode page = evaluate("snapshot(" + limit.bytes() + ")");
    if (departure != null) {
      return new Outcome.Left(departure);
    }
    if (!page.path("html").isTextual()) {
      return page.has("location")
          ? failed(Kind.PERMANENT, "once rendered, " + limit.exceeded())
          : failed(Kind.TRANSIENT, "the rendered page could not be read");
    }
    return new Outcome.Shown(
        page.path("location").asText(), page.path("html").asText(), new LinkedHashMap<>(failures));
  }

  /** Calls the page script; gives nothing while the page is between two documents. */
  private JsonNode evaluate(String call)
      throws BrowserException, InterruptedException, TimeoutException {
    return command("Runtime.evaluate", Map.of("expression", "__blz." + call, "returnByValue", true))
        .at("/result/value");
  }

  /** A page that waits for a request answers no command, so requests are served meanwhile. */
  private JsonNode command(String method, Map<String, Object> parameters)
      throws BrowserException, InterruptedException, TimeoutException {
    Future<JsonNode> answer = tab.send(method, parameters);
    while (!answer.isDone() && departure == null) {
      serveFor(STEP);
    }
    try {
      return departure == null ? answer.get() : Json.MAPPER.missingNode();
    } catch (ExecutionException e) {
      if (method.equals("Runtime.evaluate")) {
        return Json.MAPPER.missingNode();
      }
      throw new BrowserException("it refused " + method, e);
    }
  }

  private void serveFor(Duration time)
      throws BrowserException, InterruptedException, TimeoutException {
    if (System.nanoTime() - deadline > 0) {
      throw new TimeoutException();
    }
    tab.nextRequest(time).ifPresent(this::serve);
  }

  private void serve(PausedRequest request) {
    int most = settings.get(BrowserSettings.RENDER_REQUESTS);
    if (request.type().equals("Document")) {
      serveDocument(request);
    } else if (!ResourceLoader.isWanted(request) || ++requests <= most) {
      // A page that polls, be it under a changing query, is not still loading.
      asked.add(request.url().replaceAll("\\d{10,}|0\\.\\d+", ""));
      resources
          .serve(request, url, this::awaitTurn)
          .ifPresent(failure -> failures.put(request.url(), failure));
    } else {
      request.refuse();
      String message =
          "more than %d requests (%s)".formatted(most, BrowserSettings.RENDER_REQUESTS.key());
      failures.put(document.url(), FetchFailure.of(Kind.PERMANENT, message));
    }
  }

  private void serveDocument(PausedRequest request) {
    if (url.newBuilder().fragment(null).build().equals(HttpUrl.parse(request.url()))) {
      request.answer(
          200,
          Headers.of("Content-Type", "text/html; charset=utf-8"),
          document.text().getBytes(UTF_8));
    } else {
      departure = request.urlWithFragment();
      request.refuse();
    }
  }

  /** Time spent being polite does not count against the page. */
  private Pacer.Turn awaitTurn(HttpUrl target) {
    long before = System.nanoTime();
    Pacer.Turn turn = pacer.await(target);
    deadline += System.nanoTime() - before;
    return turn;
  }

  private static Outcome failed(Kind kind, String message) {
    return new Outcome.Failed(FetchFailure.of(kind, message));
  }

  private static String pageScript() {
    try (InputStream script = requireNonNull(PageRenderer.class.getResourceAsStream("page.js"))) {
      return new String(script.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
