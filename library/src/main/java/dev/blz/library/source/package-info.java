/** What a source is made from, and how. */
@NullMarked
package dev.blz.library.source;

import org.jspecify.annotations.NullMarked;
