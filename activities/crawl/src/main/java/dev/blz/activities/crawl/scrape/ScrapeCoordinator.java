package dev.blz.activities.crawl.scrape;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import dev.blz.workflows.contract.ScrapeActivities;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a scrape needs from the library's worker, whether it runs there or on another
 * machine. Secrets and pages pass through here and never through Temporal.
 */
@RpcName("ScrapeDesk")
public interface ScrapeCoordinator {
  /** What {@link #deliver} returns when the activity should not try the page again. */
  long NO_RETRY = 0;

  String libraryId();

  /** Reserves the credits for one attempt. Empty if the page is done, or cannot be scraped now. */
  Optional<Assignment> begin(String jobId, String url);

  /**
   * Waits for a permit to make one request on behalf of a page. A permit expires within seconds
   * unless it is renewed, so that a worker that dies does not keep it.
   *
   * @return the permit's id; empty if the job wants no request now
   */
  @RpcName("awaitTurn")
  Optional<Long> acquirePermit(String jobId, String pageUrl, String requestUrl);

  @RpcName("renewTurn")
  void renewPermit(long permit);

  @RpcName("endTurn")
  void releasePermit(long permit);

  /** Reports the outcome of an attempt, and returns what follows from it. */
  ScrapeResult complete(String jobId, String url, Attempt attempt);

  /**
   * The result of a page that {@link #begin} has refused, which an earlier attempt may have had.
   */
  ScrapeResult resultOf(String jobId, String url);

  /**
   * {@link #complete} for the scrape workers of an earlier release. Returns the milliseconds to
   * wait before a retry.
   */
  default long deliver(String jobId, String url, Attempt attempt) {
    return complete(jobId, url, attempt).kind() == ScrapeResult.Kind.RETRY
        ? ScrapeActivities.FIRST_RETRY_DELAY.toMillis()
        : NO_RETRY;
  }

  /** Refunds an attempt that got no permit. A later claim hands the page out again. */
  void abandon(String jobId, String url);

  /**
   * How to scrape one page.
   *
   * @param known the validators of the stored copy
   * @param trackingTag names the source to Firecrawl's change tracking. A crawl sends it too, so
   *     that the first sync has something to compare with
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
   * @param working how long it took, without the waits for permits
   * @param fetching the part of that time that was spent on requests
   */
  record Attempt(Extraction outcome, String extractor, Duration working, Duration fetching) {}
}
