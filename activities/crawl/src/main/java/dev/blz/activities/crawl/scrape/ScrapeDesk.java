package dev.blz.activities.crawl.scrape;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a scrape needs of its library, whether it runs beside it or on another machine. Secrets
 * and pages pass here instead of through Temporal.
 */
public interface ScrapeDesk {
  /** What {@link #deliver} answers when the page needs no further attempt now. */
  long NO_RETRY = 0;

  String libraryId();

  /** How to scrape a page; empty if it is settled already or must wait. */
  Optional<Assignment> begin(String jobId, String url);

  /**
   * Waits for the right to make one request on behalf of a page. The turn lapses within seconds
   * unless it is renewed, so that a worker that dies does not keep it.
   *
   * @return its number; empty if the job wants no request now
   */
  Optional<Long> awaitTurn(String jobId, String pageUrl, String requestUrl);

  void renewTurn(long turn);

  void endTurn(long turn);

  /** Hands an outcome in, and learns in how many milliseconds to try again. */
  long deliver(String jobId, String url, Attempt attempt);

  /** Gives back a page whose request was never made. */
  void abandon(String jobId, String url);

  /**
   * The terms of one scrape.
   *
   * @param known the validators of the stored copy
   * @param trackingTag set in a sync
   */
  record Assignment(
      SiteAccess access,
      Scraping scraping,
      boolean mustBeFree,
      Validators known,
      @Nullable String trackingTag,
      boolean needsLinks) {}

  /**
   * One attempt at a page.
   *
   * @param working how long it took, without the waits for a turn
   * @param fetching the part of that spent on requests
   */
  record Attempt(Extraction outcome, String extractor, Duration working, Duration fetching) {}
}
