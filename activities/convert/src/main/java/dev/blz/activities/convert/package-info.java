/** Turns everything but HTML into a page, whether it was crawled or is a file. */
@NullMarked
package dev.blz.activities.convert;

import org.jspecify.annotations.NullMarked;
