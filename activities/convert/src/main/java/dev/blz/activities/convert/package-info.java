/** Converts the bytes of a file or response to a page of Markdown, without using the network. */
@NullMarked
package dev.blz.activities.convert;

import org.jspecify.annotations.NullMarked;
