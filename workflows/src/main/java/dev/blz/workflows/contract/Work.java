package dev.blz.workflows.contract;

/** How a job fetches its pages. */
public enum Work {
  /** The job visits a site's pages one by one. */
  SCRAPE,
  /** The job reads a whole {@code llms-full.txt}, folder, repository or package in one activity. */
  READ,
  /** The job fetches no pages, because the source is to hold only an index. */
  NONE
}
