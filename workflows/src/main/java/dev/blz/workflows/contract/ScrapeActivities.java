package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import io.temporal.activity.ActivityMethod;

/** The only activity that a worker on another machine may run. */
@ActivityInterface
public interface ScrapeActivities {
  String SCRAPE = "Scrape";

  /**
   * Fetches one page and stores the result in the library. If the scrape is held back or throttled,
   * it stores nothing and a later claim returns the page again.
   */
  @ActivityMethod(name = SCRAPE)
  void scrape(String jobId, String url);
}
