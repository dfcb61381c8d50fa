/** What changed between two revisions of a source. */
@NullMarked
package dev.blz.library.history;

import org.jspecify.annotations.NullMarked;
