package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationErrorCategory;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.Optional;

/** Scrapes one page. Temporal retries it after the backoff that the coordinator chose. */
public record ScrapeActivitiesImpl(PageScraper scraper, ActivityRunner runner)
    implements ScrapeActivities {

  @Override
  public void scrape(String jobId, String url) {
    Optional<Duration> retry = runner.callWithHeartbeat(false, () -> scraper.scrape(jobId, url));
    if (retry.isPresent()) {
      throw ApplicationFailure.newBuilder()
          .setType("PageFailed")
          .setMessage("The site did not give " + url)
          .setNextRetryDelay(retry.get())
          .setCategory(ApplicationErrorCategory.BENIGN)
          .build();
    }
  }
}
