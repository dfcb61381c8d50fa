/** Makes the vectors of chunks and of queries. */
@NullMarked
package dev.blz.activities.embedding;

import org.jspecify.annotations.NullMarked;
