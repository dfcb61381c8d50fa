package dev.blz.library.jobs;

/** What a job does to its source. */
public enum JobKind {
  CRAWL,
  SYNC,
  EMBED
}
