package dev.blz.library.jobs;

/** How thoroughly a sync looks for changes. */
public enum SyncMode {
  /** Each page gets the cheapest check that can tell whether it has changed. */
  INCREMENTAL,
  /** Every page is fetched. */
  FULL,
  /** The same as incremental, but nothing is stored and no credit is spent. */
  CHECK,
  /** The sitemap's {@code lastmod} is trusted, and no HEAD request is made. */
  SITEMAP_ONLY,
  /** Only the pages that the user named are fetched. */
  PAGES
}
