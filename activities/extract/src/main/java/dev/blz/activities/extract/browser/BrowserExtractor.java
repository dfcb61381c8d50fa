package dev.blz.activities.extract.browser;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.extract.ClientRedirects;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.browser.PageRenderer.Outcome;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.web.HashRoutes;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/**
 * Extracts a page after rendering it in the browser. The result has no validators, because scripts
 * may load new text into an unchanged document.
 */
public final class BrowserExtractor implements Extractor {
  private final BrowserPool pool;
  private final Fetcher fetcher;
  private final Settings settings;
  private final HtmlReader htmlReader;
  private final ResourceLoader resources;

  public BrowserExtractor(BrowserPool pool, Fetcher fetcher, Settings settings) {
    this.pool = pool;
    this.fetcher = fetcher;
    this.settings = settings;
    this.htmlReader = new HtmlReader(settings);
    this.resources = new ResourceLoader(fetcher);
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    return ClientRedirects.follow(
        request.url(),
        settings.get(FetchSettings.REDIRECTS),
        request.redirectFilter(),
        url -> extractOnce(url, request));
  }

  private Extraction extractOnce(String url, ExtractRequest request) {
    FetchResult result =
        fetcher.fetch(request.applyTo(FetchRequest.get(url)).withAccept("text/html,*/*;q=0.8"));
    if (!(result instanceof Response response)) {
      return Extraction.ofBodiless(result);
    }
    if (!ContentReader.isHtml(response.url(), response.mediaType(), response.bytes())) {
      return Extraction.of(
          new ContentReader(settings)
              .read(response.url(), response.mediaType(), response.charset(), response.bytes()));
    }
    try {
      Chromium browser;
      try {
        browser = pool.acquire();
      } catch (BlzException e) {
        return new Extraction.Halted(e.problem());
      }
      return render(browser, response, request);
    } catch (BrowserException e) {
      return transientFailure("the browser failed: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return transientFailure("interrupted");
    }
  }

  private Extraction render(Chromium browser, Response response, ExtractRequest request)
      throws BrowserException, InterruptedException {
    Predicate<Outcome.Rendered> hasContent =
        page -> !(toExtraction(response.url(), page, request) instanceof Extraction.Rejected);
    Outcome outcome;
    try (BrowserTab tab = new BrowserTab(browser)) {
      tab.open();
      outcome =
          new PageRenderer(tab, resources, settings, response, request.pacer()).run(hasContent);
    } finally {
      pool.release();
    }
    return outcome instanceof Outcome.Rendered rendered
        ? convert(rendered, response, request)
        : ((Outcome.Aborted) outcome).result();
  }

  private Extraction convert(Outcome.Rendered rendered, Response response, ExtractRequest request) {
    HttpUrl requested = HttpUrl.get(response.url());
    HttpUrl location = requireNonNullElse(HttpUrl.parse(rendered.location()), requested);
    boolean rerouted = !pathAndRoute(location).equals(pathAndRoute(requested));
    if (rerouted && !request.redirectFilter().test(location)) {
      return new Extraction.Moved(location.toString());
    }
    Extraction extraction =
        toExtraction((rerouted ? location : requested).toString(), rendered, request);
    Optional<FetchFailure> cause =
        fatalResourceFailure(rendered, requested, extraction instanceof Extraction.Rejected);
    if (cause.isPresent()) {
      resources.forgetFailures();
      return new Extraction.Failed(cause.get(), 0);
    }
    if (!(extraction instanceof Extraction.Extracted page)) {
      return extraction;
    }
    List<String> warnings =
        rendered.failures().entrySet().stream()
            .map(failure -> "Text may be missing: " + withUrlInMessage(failure).message())
            .toList();
    String original = request.keepOriginal() ? rendered.html() : null;
    return page.withResponse(Validators.NONE, original, response.size()).withWarnings(warnings);
  }

  private Extraction toExtraction(String url, Outcome.Rendered page, ExtractRequest request) {
    return Extraction.of(htmlReader.read(url, page.html(), request.selectors()));
  }

  /**
   * The failed resource that fails the whole page: any if the page has no text, and otherwise one
   * that the page's own host throttled.
   */
  private static Optional<FetchFailure> fatalResourceFailure(
      Outcome.Rendered rendered, HttpUrl page, boolean hasNoText) {
    for (Map.Entry<String, FetchFailure> resource : rendered.failures().entrySet()) {
      boolean throttled = resource.getValue().kind() == Kind.THROTTLED;
      if (hasNoText || (throttled && HttpUrl.get(resource.getKey()).host().equals(page.host()))) {
        return Optional.of(withUrlInMessage(resource));
      }
    }
    return Optional.empty();
  }

  private static FetchFailure withUrlInMessage(Map.Entry<String, FetchFailure> resource) {
    FetchFailure failure = resource.getValue();
    String url = FailureClassifier.printable(resource.getKey().replaceFirst("\\?.*", ""));
    String message = failure.message() + " for " + url;
    return new FetchFailure(failure.kind(), message, failure.status(), failure.retryAfter());
  }

  /** What identifies a page of a single-page application: its path and its hash route. */
  private static String pathAndRoute(HttpUrl url) {
    return url.encodedPath() + "#" + HashRoutes.routeOf(url);
  }

  private static Extraction transientFailure(String message) {
    return new Extraction.Failed(FetchFailure.of(Kind.TRANSIENT, message), 0);
  }

  @Override
  public Health health() {
    return pool.health();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities("browser", true, 0);
  }
}
