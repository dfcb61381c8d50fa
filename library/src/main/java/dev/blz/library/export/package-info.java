/** A source written out as files that other tools read. */
@NullMarked
package dev.blz.library.export;

import org.jspecify.annotations.NullMarked;
