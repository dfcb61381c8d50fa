/** Describes sources and their freshness, for {@code list}, {@code info} and {@code check}. */
@NullMarked
package dev.blz.library.catalog;

import org.jspecify.annotations.NullMarked;
