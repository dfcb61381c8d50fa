/** The files in a library's folder: where each one is, and how it is encoded. */
@NullMarked
package dev.blz.library.format;

import org.jspecify.annotations.NullMarked;
