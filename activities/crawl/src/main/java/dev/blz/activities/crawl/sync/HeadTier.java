package dev.blz.activities.crawl.sync;

import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.library.source.Validators;

/** Tier 1: asks the site, by HEAD, whether known pages still have their validators. */
final class HeadTier {
  private final Crawl crawl;
  private volatile boolean useless;

  HeadTier(Crawl crawl) {
    this.crawl = crawl;
  }

  static boolean canTest(LedgerEntry entry) {
    return entry.stored().filter(page -> page.validators().exist()).isPresent();
  }

  /** Whether the site has shown that more HEADs would tell nothing. */
  boolean isUseless() {
    return useless;
  }

  /** Any doubt, a 404 included, is left to a real request in the next tier. */
  boolean isUnchanged(LedgerEntry entry) {
    Visit.Stored page = entry.stored().orElseThrow();
    String accept =
        crawl.job().order().recipe().scraping().selector() == null
            ? NativeExtractor.ACCEPT
            : "text/html";
    FetchResult result =
        crawl
            .job()
            .toolkit()
            .fetcher()
            .fetch(
                FetchRequest.head(page.url())
                    .withAccept(accept)
                    .withFollows(target -> false)
                    .withPacer(crawl.patientPacer()));
    if (result instanceof FetchResult.Failed failed) {
      useless |=
          failed.failure().refusesMethod()
              || failed.failure().kind() == FetchFailure.Kind.THROTTLED;
      crawl.failures().heed(page.url(), failed.failure());
    }
    return result instanceof FetchResult.Answer answer
        && match(page.validators(), answer.validators());
  }

  /** Weak comparison (RFC 9110, section 8.8.3.2), since servers weaken a tag when they compress. */
  private static boolean match(Validators stored, Validators now) {
    if (stored.etag() != null && now.etag() != null) {
      return stored.etag().replaceFirst("^W/", "").equals(now.etag().replaceFirst("^W/", ""));
    }
    return stored.lastModified() != null && stored.lastModified().equals(now.lastModified());
  }
}
