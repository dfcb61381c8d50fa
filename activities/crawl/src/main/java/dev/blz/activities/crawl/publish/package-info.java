/** Writes a job's pages to its source, from taking the source over until the job has ended. */
@NullMarked
package dev.blz.activities.crawl.publish;

import org.jspecify.annotations.NullMarked;
