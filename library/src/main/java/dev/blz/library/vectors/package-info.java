/** Stores and searches the vectors of a source's chunks. Another module computes them. */
@NullMarked
package dev.blz.library.vectors;

import org.jspecify.annotations.NullMarked;
