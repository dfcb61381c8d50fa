/** The vectors of a source's chunks, for search by meaning. They are made elsewhere. */
@NullMarked
package dev.blz.library.vectors;

import org.jspecify.annotations.NullMarked;
