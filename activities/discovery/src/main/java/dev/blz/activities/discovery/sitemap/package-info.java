/** Finds and parses sitemaps. */
@NullMarked
package dev.blz.activities.discovery.sitemap;

import org.jspecify.annotations.NullMarked;
