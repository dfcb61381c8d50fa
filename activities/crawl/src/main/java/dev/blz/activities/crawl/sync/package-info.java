/**
 * Finds out which known pages have changed, by the cheapest tier that can tell: the sitemap, a HEAD
 * request or a scrape. Also reports what changed.
 */
@NullMarked
package dev.blz.activities.crawl.sync;

import org.jspecify.annotations.NullMarked;
