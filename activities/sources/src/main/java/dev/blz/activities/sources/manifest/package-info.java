/** Reads manifests: the lists of sources that a team commits and passes to {@code blz apply}. */
@NullMarked
package dev.blz.activities.sources.manifest;

import org.jspecify.annotations.NullMarked;
