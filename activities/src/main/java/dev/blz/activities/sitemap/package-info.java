/** Sitemaps: the lists of its pages that a site publishes. */
@NullMarked
package dev.blz.activities.sitemap;

import org.jspecify.annotations.NullMarked;
