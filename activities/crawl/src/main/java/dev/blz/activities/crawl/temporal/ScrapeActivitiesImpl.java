package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.Optional;

/** One page, under Temporal's retry policy, with the backoff that the library chose. */
public final class ScrapeActivitiesImpl implements ScrapeActivities {
  private final PageScraper scraper;
  private final ActivityRunner steps;

  public ScrapeActivitiesImpl(PageScraper scraper, ActivityRunner steps) {
    this.scraper = scraper;
    this.steps = steps;
  }

  @Override
  public void scrape(String jobId, String url) {
    Optional<Duration> retry = steps.beating(false, () -> scraper.scrape(jobId, url));
    if (retry.isPresent()) {
      throw ApplicationFailure.newBuilder()
          .setType("PageFailed")
          .setMessage("The site did not give " + url)
          .setNextRetryDelay(retry.get())
          .setCategory(io.temporal.failure.ApplicationErrorCategory.BENIGN)
          .build();
    }
  }
}
