/** Reads plain text, and finds underlined headings. */
@NullMarked
package dev.blz.activities.convert.formats.text;

import org.jspecify.annotations.NullMarked;
