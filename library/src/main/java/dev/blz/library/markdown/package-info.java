/**
 * Scans Markdown without a full parser. The results decide the lines of an assembled file, which
 * citations count, and what is indexed, so a change to them changes the stored format.
 */
@NullMarked
package dev.blz.library.markdown;

import org.jspecify.annotations.NullMarked;
