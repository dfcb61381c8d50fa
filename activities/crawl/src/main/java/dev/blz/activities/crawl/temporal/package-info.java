/** The activities: Temporal's way into the rest of this module. */
@NullMarked
package dev.blz.activities.crawl.temporal;

import org.jspecify.annotations.NullMarked;
