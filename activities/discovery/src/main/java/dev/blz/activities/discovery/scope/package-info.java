/** Derives a crawl's seeds and root folders from the URL that the user typed. */
@NullMarked
package dev.blz.activities.discovery.scope;

import org.jspecify.annotations.NullMarked;
