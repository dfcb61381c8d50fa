/** What the crawler remembers of a source between jobs. */
@NullMarked
package dev.blz.activities.notes;

import org.jspecify.annotations.NullMarked;
