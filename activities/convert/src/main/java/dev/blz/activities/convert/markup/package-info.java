/** Readers of prose: Markdown, reStructuredText, AsciiDoc and plain text. */
@NullMarked
package dev.blz.activities.convert.markup;

import org.jspecify.annotations.NullMarked;
