/** Makes the requests of a survey: in parallel, with retries, and subject to robots.txt. */
@NullMarked
package dev.blz.activities.discovery.probe;

import org.jspecify.annotations.NullMarked;
