/** A page: immutable Markdown and what is known about it. */
@NullMarked
package dev.blz.library.page;

import org.jspecify.annotations.NullMarked;
