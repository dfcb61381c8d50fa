/** A job's walk over a site: its plan, what it has visited, and what it does about failures. */
@NullMarked
package dev.blz.activities.crawl.walk;

import org.jspecify.annotations.NullMarked;
