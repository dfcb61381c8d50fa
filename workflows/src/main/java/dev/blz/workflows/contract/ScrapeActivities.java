package dev.blz.workflows.contract;

import io.temporal.activity.ActivityInterface;
import io.temporal.activity.ActivityMethod;

/** The one activity that any machine may take. */
@ActivityInterface
public interface ScrapeActivities {
  String SCRAPE = "Scrape";

  /** Visits one page and hands the outcome to the library, or leaves it for a later claim. */
  @ActivityMethod(name = SCRAPE)
  void scrape(String jobId, String url);
}
