package dev.blz.activities.extract.firecrawl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.library.page.Page;
import dev.blz.library.source.Validators;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Requests a page's validators from the site with HEAD, since Firecrawl does not return them. With
 * validators, a sync spends no credit on an unchanged page. The answer also shows a page that is
 * not HTML, which needs no credit at all.
 */
final class ValidatorProbe {
  /** After this many probes in a row that the site has refused, new pages are no longer probed. */
  private static final int MAX_MISSES = 3;

  /** The share of a page's text that scripts may add, such as a footer's date or a button. */
  private static final double MAX_SCRIPTED_SHARE = 0.1;

  private final Fetcher fetcher;
  private final Extractor nativeExtractor;
  private final AtomicInteger consecutiveMisses = new AtomicInteger();

  ValidatorProbe(Fetcher fetcher, Extractor nativeExtractor) {
    this.fetcher = fetcher;
    this.nativeExtractor = nativeExtractor;
  }

  /** Probes a page. Returns empty if the site has proved not to answer probes usefully. */
  Optional<FetchResult> send(ExtractRequest request) {
    if (consecutiveMisses.get() >= MAX_MISSES && !request.validators().exist()) {
      return Optional.empty();
    }
    FetchResult result = fetch(FetchRequest.head(request.url()), request);
    boolean answersHead = result instanceof FetchResult.Response;
    if (result instanceof FetchResult.Failed failed && failed.failure().refusesMethod()) {
      result = fetch(FetchRequest.get(request.url()), request);
    }
    if (answersHead
        || (result instanceof FetchResult.Response response && response.validators().exist())) {
      consecutiveMisses.set(0);
    } else if (!request.validators().exist()) {
      consecutiveMisses.incrementAndGet();
    }
    return Optional.of(result);
  }

  private FetchResult fetch(FetchRequest page, ExtractRequest request) {
    String accept = NativeExtractor.accept(request.selectors());
    return fetcher.fetch(
        request.applyTo(page).withAccept(accept).withValidators(request.validators()));
  }

  /**
   * Returns the probe's validators, unless scripts add text that could change without them. The
   * document is fetched for comparison only if the rendered HTML and the headers leave that open.
   */
  Validators validatorsOf(FetchResult result, ExtractRequest request, String html, Page rendered) {
    if (!(result instanceof FetchResult.Response head) || !head.validators().exist()) {
      return Validators.NONE;
    }
    double allowance = MAX_SCRIPTED_SHARE * rendered.markdown().length();
    if (!html.contains("<script")
        || html.getBytes(UTF_8).length - contentLength(head) <= allowance) {
      return head.validators();
    }
    boolean isStatic =
        nativeExtractor.extract(request.textOnly()) instanceof Extraction.Extracted unrendered
            && rendered.markdown().length() - unrendered.page().markdown().length() <= allowance;
    return isStatic ? head.validators() : Validators.NONE;
  }

  private static long contentLength(FetchResult.Response head) {
    String length = requireNonNullElse(head.headers().get("Content-Length"), "");
    return length.matches("\\d{1,18}") ? Long.parseLong(length) : 0;
  }
}
