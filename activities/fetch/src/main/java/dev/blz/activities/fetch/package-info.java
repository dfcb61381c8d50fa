/** Makes HTTP requests to a user's sources, with size and time limits and an address guard. */
@NullMarked
package dev.blz.activities.fetch;

import org.jspecify.annotations.NullMarked;
