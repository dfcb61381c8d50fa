/** A source's description: its alias, its origin, the user's options and its metadata. */
@NullMarked
package dev.blz.library.source;

import org.jspecify.annotations.NullMarked;
