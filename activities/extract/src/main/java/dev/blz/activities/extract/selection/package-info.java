/** Chooses among the extractors. */
@NullMarked
package dev.blz.activities.extract.selection;

import org.jspecify.annotations.NullMarked;
