/** The API of a Go module, with its examples. */
@NullMarked
package dev.blz.activities.convert.reference.go;

import org.jspecify.annotations.NullMarked;
