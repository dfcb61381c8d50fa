/** How text, in pages and in queries alike, is cut into searchable words. */
@NullMarked
package dev.blz.library.words;

import org.jspecify.annotations.NullMarked;
