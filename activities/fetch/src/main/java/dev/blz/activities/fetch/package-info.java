/** HTTP requests to a user's sources, within the limits and guards that make them safe. */
@NullMarked
package dev.blz.activities.fetch;

import org.jspecify.annotations.NullMarked;
