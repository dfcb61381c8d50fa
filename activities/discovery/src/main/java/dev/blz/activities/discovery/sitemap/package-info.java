/** Sitemaps: the lists of its pages that a site publishes. */
@NullMarked
package dev.blz.activities.discovery.sitemap;

import org.jspecify.annotations.NullMarked;
