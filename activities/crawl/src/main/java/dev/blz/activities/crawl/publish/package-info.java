/** The writing of a job's pages to its source, from taking it over to the job's end. */
@NullMarked
package dev.blz.activities.crawl.publish;

import org.jspecify.annotations.NullMarked;
