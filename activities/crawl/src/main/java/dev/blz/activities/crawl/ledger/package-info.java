/** The crash-safe record of what a job has visited. */
@NullMarked
package dev.blz.activities.crawl.ledger;

import org.jspecify.annotations.NullMarked;
