package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import io.temporal.activity.ActivityMethod;
import java.time.Duration;

/** The only activity that a worker on another machine may run. */
@ActivityInterface
public interface ScrapeActivities {
  String SCRAPE = "Scrape";

  /** The type of a failed attempt that Temporal retries. */
  String PAGE_FAILED = "PageFailed";

  /** The type of a page's final failure, which the library has recorded. */
  String PAGE_LOST = "PageLost";

  /** The type of an attempt that met an outage or a rate limit. A later claim returns the page. */
  String PAGE_POSTPONED = "PagePostponed";

  /** The attempts that a page gets. */
  int MAX_ATTEMPTS = 3;

  /** The wait before a page's second attempt, which doubles for the third. */
  Duration FIRST_RETRY_DELAY = Duration.ofMillis(500);

  /**
   * Fetches one page, stores the result in the library, and says in a few words what it was. If the
   * scrape is held back, it stores nothing and a later claim returns the page again.
   */
  @ActivityMethod(name = SCRAPE)
  String scrape(String jobId, String url);
}
