/** Turns everything but HTML into a page, whether it was crawled or is a file. */
@NullMarked
package dev.blz.activities.content;

import org.jspecify.annotations.NullMarked;
