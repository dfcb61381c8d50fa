/** Detects the code blocks of a page, and extracts their exact text and their language. */
@NullMarked
package dev.blz.activities.convert.html.codeblocks;

import org.jspecify.annotations.NullMarked;
