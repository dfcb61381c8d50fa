/** Parses robots.txt. */
@NullMarked
package dev.blz.activities.fetch.robots;

import org.jspecify.annotations.NullMarked;
