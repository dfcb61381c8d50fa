package dev.blz.library.jobs;

/** How hard a sync looks for changes. */
public enum SyncMode {
  /** The cheapest test that can tell, page by page. */
  INCREMENTAL,
  /** Every page is fetched. */
  FULL,
  /** As incremental, but nothing is stored and no credit is spent. */
  CHECK,
  /** The sitemap's word is taken. */
  SITEMAP_ONLY,
  /** Only the pages that the user named are fetched. */
  PAGES
}
