/** Finds a page's main content and tells its parts from the site's furniture. */
@NullMarked
package dev.blz.activities.convert.html.content;

import org.jspecify.annotations.NullMarked;
