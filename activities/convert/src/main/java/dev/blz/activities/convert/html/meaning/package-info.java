/** Recovers the meaning that a page holds in icons, attributes and layout rather than in text. */
@NullMarked
package dev.blz.activities.convert.html.meaning;

import org.jspecify.annotations.NullMarked;
