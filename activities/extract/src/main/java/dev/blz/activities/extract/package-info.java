/** The contract of the extractors, which turn a URL into a Markdown page and its links. */
@NullMarked
package dev.blz.activities.extract;

import org.jspecify.annotations.NullMarked;
