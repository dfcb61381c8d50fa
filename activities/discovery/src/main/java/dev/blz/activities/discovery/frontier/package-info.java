/** Which URL a crawl visits next, and which pages it keeps in what order. */
@NullMarked
package dev.blz.activities.discovery.frontier;

import org.jspecify.annotations.NullMarked;
