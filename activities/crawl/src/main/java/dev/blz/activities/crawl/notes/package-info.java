/** What the crawler remembers of a source between jobs. */
@NullMarked
package dev.blz.activities.crawl.notes;

import org.jspecify.annotations.NullMarked;
