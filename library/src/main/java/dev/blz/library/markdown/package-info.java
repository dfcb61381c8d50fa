/** As much of Markdown as search needs: the role of each line, and its words without markup. */
@NullMarked
package dev.blz.library.markdown;

import org.jspecify.annotations.NullMarked;
