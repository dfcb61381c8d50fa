/**
 * Puts URLs into groups, such as docs, blog or other versions. A crawl leaves out a kind of page by
 * its group.
 */
@NullMarked
package dev.blz.activities.discovery.classify;

import org.jspecify.annotations.NullMarked;
