/** Makes the vectors of chunks and of queries. */
@NullMarked
package dev.blz.activities.embed;

import org.jspecify.annotations.NullMarked;
