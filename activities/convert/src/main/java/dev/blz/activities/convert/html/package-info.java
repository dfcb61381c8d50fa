/** Reads HTML pages: their metadata, links and main content, and whether they are documentation. */
@NullMarked
package dev.blz.activities.convert.html;

import org.jspecify.annotations.NullMarked;
