package dev.blz.activities.discovery.frontier;

/** How the crawl discovered a URL. */
enum DiscoveredBy {
  SEED,
  LLMS_INDEX,
  SITEMAP,
  /** A link in the navigation of a docs page. */
  NAVIGATION_LINK,
  /** A link in the content of a docs page. */
  CONTENT_LINK,
  /** A link from an API member to its source code. */
  SOURCE_LINK,
  OTHER_LINK,
  /** The source had the page before this sync. */
  PREVIOUS_CRAWL
}
