/** The activities: Temporal's way into the rest of this module. */
@NullMarked
package dev.blz.activities.temporal;

import org.jspecify.annotations.NullMarked;
