/** What a site's robots.txt allows. */
@NullMarked
package dev.blz.activities.fetch.robots;

import org.jspecify.annotations.NullMarked;
