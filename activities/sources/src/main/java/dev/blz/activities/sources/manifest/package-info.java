/** Reads the list of sources that a team commits and {@code blz apply} takes. */
@NullMarked
package dev.blz.activities.sources.manifest;

import org.jspecify.annotations.NullMarked;
