/** The scrape of one page, and the desk in the library's worker that it reports to. */
@NullMarked
package dev.blz.activities.crawl.scrape;

import org.jspecify.annotations.NullMarked;
