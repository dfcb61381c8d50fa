/** Filters and scores chunks. {@link LexicalRanking} is the place to start reading. */
@NullMarked
package dev.blz.library.rank;

import org.jspecify.annotations.NullMarked;
