/** Resolves the includes that site generators add to Markdown. */
@NullMarked
package dev.blz.activities.convert.formats.markdown.includes;

import org.jspecify.annotations.NullMarked;
