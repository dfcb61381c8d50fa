/** Which URL a crawl visits next, and which pages it keeps in what order. */
@NullMarked
package dev.blz.activities.frontier;

import org.jspecify.annotations.NullMarked;
