/** Adds the sources of a pack to the library, and trusts nothing in it. */
@NullMarked
package dev.blz.activities.crawl.pack;

import org.jspecify.annotations.NullMarked;
