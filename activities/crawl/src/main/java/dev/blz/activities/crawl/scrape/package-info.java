/**
 * Hands out the next pages of a crawl, scrapes each one, and takes the outcome back. A {@code
 * PageScraper} may run on any machine; the rest runs in the library's worker.
 */
@NullMarked
package dev.blz.activities.crawl.scrape;

import org.jspecify.annotations.NullMarked;
