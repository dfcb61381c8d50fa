/** The headings of sources, as {@code map} lists them. */
@NullMarked
package dev.blz.library.outline;

import org.jspecify.annotations.NullMarked;
