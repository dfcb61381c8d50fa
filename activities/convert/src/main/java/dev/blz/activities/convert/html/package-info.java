/** Converts HTML pages, and reads their metadata, links and redirects. */
@NullMarked
package dev.blz.activities.convert.html;

import org.jspecify.annotations.NullMarked;
