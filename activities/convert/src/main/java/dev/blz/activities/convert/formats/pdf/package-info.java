/** Reads the text and outline of a PDF. */
@NullMarked
package dev.blz.activities.convert.formats.pdf;

import org.jspecify.annotations.NullMarked;
