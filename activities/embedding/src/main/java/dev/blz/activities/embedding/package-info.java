/** Computes the vectors of chunks and queries for semantic search. */
@NullMarked
package dev.blz.activities.embedding;

import org.jspecify.annotations.NullMarked;
