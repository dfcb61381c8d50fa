package dev.blz.workflows.contract;

/** What a job does while it has its slot. */
public enum Work {
  /** Visit a site's pages one by one. */
  SCRAPE,
  /** Read an {@code llms-full.txt}, a folder, a repository or a package whole. */
  READ,
  /** Only publish, as for a source that is to be an index alone. */
  NONE
}
