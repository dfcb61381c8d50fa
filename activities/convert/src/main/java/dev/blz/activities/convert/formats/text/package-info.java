/** Reads plain text, reStructuredText and AsciiDoc. */
@NullMarked
package dev.blz.activities.convert.formats.text;

import org.jspecify.annotations.NullMarked;
