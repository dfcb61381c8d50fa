/** What a site's robots.txt allows. */
@NullMarked
package dev.blz.activities.robots;

import org.jspecify.annotations.NullMarked;
