package dev.blz.activities.extract.browser;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.browser.PageRenderer.Outcome;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;

/**
 * Reads a page as the browser shows it. Its pages have no validators, since a document that stays
 * the same says nothing about the text that its scripts load.
 */
public final class BrowserExtractor implements Extractor {
  private final BrowserPool pool;
  private final Fetcher fetcher;
  private final Settings settings;
  private final HtmlReader html;
  private final ResourceLoader resources;

  public BrowserExtractor(BrowserPool pool, Fetcher fetcher, Settings settings) {
    this.pool = pool;
    this.fetcher = fetcher;
    this.settings = settings;
    this.html = new HtmlReader(settings);
    this.resources = new ResourceLoader(fetcher);
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    int most = settings.get(FetchSettings.REDIRECTS);
    String url = request.url();
    for (int moves = 0; moves <= most; moves++) {
      FetchResult result =
          fetcher.fetch(
              FetchRequest.get(url)
                  .withAccept("text/html,*/*;q=0.8")
                  .withFollows(request.follows())
                  .withPacer(request.pacer()));
      if (result instanceof FetchResult.Failed failed) {
        return new Extraction.Failed(failed.failure(), 0);
      }
      if (result instanceof FetchResult.Redirect redirect) {
        return new Extraction.Moved(redirect.target());
      }
      Extraction read = read((Answer) result, request);
      if (!(read instanceof Extraction.Moved moved && isFollowed(moved.target(), request))) {
        return read;
      }
      url = moved.target();
    }
    return failed(
        Kind.PERMANENT,
        "more than %d redirects (%s)".formatted(most, FetchSettings.REDIRECTS.key()));
  }

  private Extraction read(Answer answer, ExtractRequest request) {
    if (!ContentReader.isHtml(answer.url(), answer.mediaType(), answer.bytes())) {
      return Extraction.of(
          new ContentReader(settings)
              .read(answer.url(), answer.mediaType(), answer.charset(), answer.bytes()));
    }
    try {
      Chromium browser;
      try {
        browser = pool.acquire();
      } catch (BlzException e) {
        return new Extraction.Halted(e.problem());
      }
      return render(browser, answer, request);
    } catch (BrowserException e) {
      return failed(Kind.TRANSIENT, "the browser failed: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return failed(Kind.TRANSIENT, "interrupted");
    }
  }

  private Extraction render(Chromium browser, Answer answer, ExtractRequest request)
      throws BrowserException, InterruptedException {
    Outcome outcome;
    try (BrowserTab tab = new BrowserTab(browser)) {
      tab.open();
      outcome =
          new PageRenderer(tab, resources, settings, answer, request.pacer())
              .run(
                  shown ->
                      !(html.read(answer.url(), shown.html(), request.selector())
                          instanceof Conversion.Rejected));
    } finally {
      pool.release();
    }
    if (outcome instanceof Outcome.Shown shown) {
      return convert(shown, answer, request);
    }
    return outcome instanceof Outcome.Left left
        ? new Extraction.Moved(left.target())
        : new Extraction.Failed(((Outcome.Failed) outcome).failure(), 0);
  }

  private Extraction convert(Outcome.Shown shown, Answer answer, ExtractRequest request) {
    HttpUrl asked = HttpUrl.get(answer.url());
    HttpUrl location = requireNonNullElse(HttpUrl.parse(shown.location()), asked);
    boolean rerouted = !place(location).equals(place(asked));
    if (rerouted && !request.follows().test(location)) {
      return new Extraction.Moved(location.toString());
    }
    Extraction read =
        Extraction.of(
            html.read((rerouted ? location : asked).toString(), shown.html(), request.selector()));
    Optional<FetchFailure> cause =
        causeOfMissingText(shown, asked, read instanceof Extraction.Rejected);
    if (cause.isPresent()) {
      resources.forgetFailures();
      return new Extraction.Failed(cause.get(), 0);
    }
    if (!(read instanceof Extraction.Extracted page)) {
      return read;
    }
    List<String> warnings = new ArrayList<>(page.warnings());
    shown
        .failures()
        .forEach(
            (url, failure) ->
                warnings.add("Text may be missing: " + about(url, failure).message()));
    return new Extraction.Extracted(
        page.page(),
        page.links(),
        page.canonicalUrl(),
        page.siteName(),
        Validators.NONE,
        List.copyOf(warnings),
        request.keepOriginal() ? shown.html() : null,
        answer.size(),
        0);
  }

  /** A page counts as failed if the site throttled part of it, or if a failure left it no text. */
  private static Optional<FetchFailure> causeOfMissingText(
      Outcome.Shown shown, HttpUrl page, boolean textless) {
    return shown.failures().entrySet().stream()
        .filter(
            failure ->
                textless
                    || (failure.getValue().kind() == Kind.THROTTLED
                        && HttpUrl.get(failure.getKey()).host().equals(page.host())))
        .map(failure -> about(failure.getKey(), failure.getValue()))
        .findFirst();
  }

  private static FetchFailure about(String url, FetchFailure failure) {
    String message =
        failure.message() + " for " + FailureClassifier.printable(url.replaceFirst("\\?.*", ""));
    return new FetchFailure(failure.kind(), message, failure.status(), failure.retryAfter());
  }

  /** What tells one page of an application from another: its path and its hash route. */
  private static String place(HttpUrl url) {
    String fragment = requireNonNullElse(url.fragment(), "");
    String route =
        fragment.matches("(?s)[/!].*")
            ? fragment.replaceFirst("(?s)[?#].*", "").replaceAll("^[!/]+|/$", "")
            : "";
    return url.encodedPath() + "#" + route;
  }

  private static boolean isFollowed(String target, ExtractRequest request) {
    HttpUrl url = HttpUrl.parse(target);
    return url != null && request.follows().test(url);
  }

  private static Extraction failed(Kind kind, String message) {
    return new Extraction.Failed(FetchFailure.of(kind, message), 0);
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
