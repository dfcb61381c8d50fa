/**
 * The tree that readers of nested markup and office files build, and its conversion to Markdown.
 */
@NullMarked
package dev.blz.activities.convert.formats.richtext;

import org.jspecify.annotations.NullMarked;
