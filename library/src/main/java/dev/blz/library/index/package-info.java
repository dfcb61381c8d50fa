/** The Lucene index of one source: its chunks, their terms, and how it is written and opened. */
@NullMarked
package dev.blz.library.index;

import org.jspecify.annotations.NullMarked;
