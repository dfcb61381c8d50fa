/**
 * The state of a running crawl or sync: its frontier, its visits, its credits, and what it does
 * about failures.
 */
@NullMarked
package dev.blz.activities.crawl.state;

import org.jspecify.annotations.NullMarked;
