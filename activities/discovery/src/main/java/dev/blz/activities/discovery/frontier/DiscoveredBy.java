package dev.blz.activities.discovery.frontier;

/** How the crawl came to know of a URL. */
enum DiscoveredBy {
  /** The scope starts there. */
  ENTRY,
  INDEX,
  SITEMAP,
  /** In the navigation of a docs page. */
  MENU,
  /** In the text of a docs page. */
  TEXT,
  /** Any other link. */
  LINK,
  /** The source had the page before this sync. */
  KNOWN
}
