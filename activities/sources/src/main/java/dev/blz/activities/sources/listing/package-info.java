/** Lists, filters and orders the files of an origin, and gives each a URL. */
@NullMarked
package dev.blz.activities.sources.listing;

import org.jspecify.annotations.NullMarked;
