/** Chooses among the extractors. */
@NullMarked
package dev.blz.activities.extractors;

import org.jspecify.annotations.NullMarked;
