/** Writes and reads packs: files that carry sources to another library. */
@NullMarked
package dev.blz.library.pack;

import org.jspecify.annotations.NullMarked;
