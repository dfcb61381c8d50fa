/** Decides which URL a crawl visits next, which pages it keeps, and in what order. */
@NullMarked
package dev.blz.activities.discovery.frontier;

import org.jspecify.annotations.NullMarked;
