/** A job in the library's worker: what it was asked to do, its working files and its clients. */
@NullMarked
package dev.blz.activities.crawl.job;

import org.jspecify.annotations.NullMarked;
