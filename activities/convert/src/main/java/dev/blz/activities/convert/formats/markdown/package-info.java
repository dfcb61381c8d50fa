/** Reads Markdown and MDX files, and changes as little of their text as it can. */
@NullMarked
package dev.blz.activities.convert.formats.markdown;

import org.jspecify.annotations.NullMarked;
