/** Reads manual pages that are written with the man or mdoc macros of roff. */
@NullMarked
package dev.blz.activities.convert.formats.man;

import org.jspecify.annotations.NullMarked;
