/** What the reader of each format gives, and the means to write it as Markdown. */
@NullMarked
package dev.blz.activities.convert.document;

import org.jspecify.annotations.NullMarked;
