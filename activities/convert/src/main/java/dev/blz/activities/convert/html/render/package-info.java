/** Renders cleaned content as Markdown, and records the line of every anchor. */
@NullMarked
package dev.blz.activities.convert.html.render;

import org.jspecify.annotations.NullMarked;
