/** The contract of the extractors, which turn a URL into a page. */
@NullMarked
package dev.blz.activities.extract;

import org.jspecify.annotations.NullMarked;
