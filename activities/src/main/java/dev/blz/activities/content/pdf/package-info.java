/** Reads the text and outline of a PDF. */
@NullMarked
package dev.blz.activities.content.pdf;

import org.jspecify.annotations.NullMarked;
