/** The cheap tiers of a sync, and the account of what changed. */
@NullMarked
package dev.blz.activities.crawl.sync;

import org.jspecify.annotations.NullMarked;
