/** Writes cleaned content as Markdown, with the line of every anchor. */
@NullMarked
package dev.blz.activities.convert.html.markdown;

import org.jspecify.annotations.NullMarked;
