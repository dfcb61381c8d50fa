package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.activities.crawl.scrape.ScrapeResult;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationErrorCategory;
import io.temporal.failure.ApplicationFailure;

/** Scrapes one page. An attempt that does not get the page fails, with its URL and the cause. */
public record ScrapeActivitiesImpl(PageScraper scraper, ActivityRunner runner)
    implements ScrapeActivities {
  @Override
  public String scrape(String jobId, String url) {
    ScrapeResult result = runner.callWithHeartbeat(false, () -> scraper.scrape(jobId, url));
    String message = url + ": " + result.detail();
    return switch (result.kind()) {
      case DONE -> result.detail();
      case RETRY -> throw failure(PAGE_FAILED, message);
      case POSTPONED -> throw failure(PAGE_POSTPONED, message + " (the page is put off, not lost)");
      case LOST -> throw failure(PAGE_LOST, message);
    };
  }

  /** The failure is the site's, so the SDK need not log it and its stack trace says nothing. */
  private static ApplicationFailure failure(String type, String message) {
    ApplicationFailure failure =
        ApplicationFailure.newBuilder()
            .setType(type)
            .setMessage(message)
            .setNonRetryable(!type.equals(PAGE_FAILED))
            .setCategory(ApplicationErrorCategory.BENIGN)
            .build();
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }
}
