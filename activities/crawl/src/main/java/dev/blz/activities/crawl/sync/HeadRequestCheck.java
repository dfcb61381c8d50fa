package dev.blz.activities.crawl.sync;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.FailurePolicy;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;

/** Asks the site with a HEAD request whether a known page still has its validators. */
final class HeadRequestCheck {
  private final Fetcher fetcher;
  private final String accept;
  private final Pacer pacer;
  private final FailurePolicy failurePolicy;
  private volatile boolean refused;

  HeadRequestCheck(Crawl crawl) {
    fetcher = crawl.job().clients().fetcher();
    pacer = crawl.gate().blockingPacer();
    failurePolicy = crawl.failurePolicy();
    Scraping scraping = crawl.job().spec().recipe().scraping();
    accept = NativeExtractor.accept(ContentSelectors.of(scraping));
  }

  static boolean canCheck(LedgerEntry entry) {
    return entry.stored().filter(page -> page.validators().exist()).isPresent();
  }

  /** Whether the site has refused or throttled a HEAD, so that more would tell nothing. */
  boolean isRefused() {
    return refused;
  }

  /** False in any doubt, even for a 404, which leaves the page to be scraped. */
  boolean isUnchanged(LedgerEntry entry) {
    Visit.Stored page = entry.stored().orElseThrow();
    FetchRequest head = FetchRequest.head(page.url()).withAccept(accept);
    FetchResult result = fetcher.fetch(head.withRedirectFilter(target -> false).withPacer(pacer));
    if (result instanceof FetchResult.Failed failed) {
      FetchFailure failure = failed.failure();
      refused |= failure.refusesMethod() || failure.kind() == FetchFailure.Kind.THROTTLED;
      failurePolicy.slowHostIfAsked(page.url(), failure);
    }
    return result instanceof FetchResult.Response response
        && match(page.validators(), response.validators());
  }

  /** Weak comparison (RFC 9110, section 8.8.3.2), since servers weaken a tag when they compress. */
  private static boolean match(Validators stored, Validators now) {
    if (stored.etag() != null && now.etag() != null) {
      return stored.etag().replaceFirst("^W/", "").equals(now.etag().replaceFirst("^W/", ""));
    }
    return stored.lastModified() != null && stored.lastModified().equals(now.lastModified());
  }
}
