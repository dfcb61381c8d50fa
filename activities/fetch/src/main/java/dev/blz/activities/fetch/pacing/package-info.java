/** Politeness: limits the concurrency and the rate of requests to each host. */
@NullMarked
package dev.blz.activities.fetch.pacing;

import org.jspecify.annotations.NullMarked;
