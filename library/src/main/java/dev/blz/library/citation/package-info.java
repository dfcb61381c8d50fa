/** Citations: how they are written, and the lines that they name. */
@NullMarked
package dev.blz.library.citation;

import org.jspecify.annotations.NullMarked;
