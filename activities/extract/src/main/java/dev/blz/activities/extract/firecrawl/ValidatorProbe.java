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
 * Firecrawl passes on no ETag. Asking the site for one, by HEAD, makes an unchanged page free in a
 * sync.
 */
final class ValidatorProbe {
  /** After so many looks in a row that could save no credit, the site is left to Firecrawl. */
  private static final int USELESS_LOOKS = 3;

  /** The share of a page's text that its scripts may add, as a footer's date or a button does. */
  private static final double SCRIPTED_SHARE = 0.1;

  private final Fetcher fetcher;
  private final Extractor direct;
  private final AtomicInteger uselessLooks = new AtomicInteger();

  ValidatorProbe(Fetcher fetcher, Extractor direct) {
    this.fetcher = fetcher;
    this.direct = direct;
  }

  /** Empty where the site has shown that asking is of no use. */
  Optional<FetchResult> look(ExtractRequest request) {
    if (uselessLooks.get() >= USELESS_LOOKS && !request.known().exist()) {
      return Optional.empty();
    }
    FetchResult look = ask(FetchRequest.head(request.url()), request);
    if (look instanceof FetchResult.Failed failed && failed.failure().refusesMethod()) {
      look = ask(FetchRequest.get(request.url()), request);
    }
    if (look instanceof FetchResult.Answer answer && answer.validators().exist()) {
      uselessLooks.set(0);
    } else if (!request.known().exist()) {
      uselessLooks.incrementAndGet();
    }
    return Optional.of(look);
  }

  private FetchResult ask(FetchRequest page, ExtractRequest request) {
    return fetcher.fetch(
        page.withAccept(request.selector() == null ? NativeExtractor.ACCEPT : "text/html")
            .withValidators(request.known())
            .withFollows(request.follows())
            .withPacer(request.pacer()));
  }

  /**
   * A document's validators vouch for the page only if its scripts add no text to it. The document
   * is read only if neither the rendered HTML nor the headers show that.
   */
  Validators validatorsOf(FetchResult look, ExtractRequest request, String html, Page rendered) {
    if (!(look instanceof FetchResult.Answer head) || !head.validators().exist()) {
      return Validators.NONE;
    }
    double allowance = SCRIPTED_SHARE * rendered.markdown().length();
    boolean vouches =
        !html.contains("<script")
            || html.getBytes(UTF_8).length - declaredSize(head) <= allowance
            || (direct.extract(request.textOnly()) instanceof Extraction.Extracted plain
                && rendered.markdown().length() - plain.page().markdown().length() <= allowance);
    return vouches ? head.validators() : Validators.NONE;
  }

  private static long declaredSize(FetchResult.Answer head) {
    String length = requireNonNullElse(head.headers().get("Content-Length"), "");
    return length.matches("\\d{1,18}") ? Long.parseLong(length) : 0;
  }
}
