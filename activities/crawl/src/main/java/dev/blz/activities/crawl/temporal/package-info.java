/** The Temporal activities. Each finds its job and calls one service of this module. */
@NullMarked
package dev.blz.activities.crawl.temporal;

import org.jspecify.annotations.NullMarked;
