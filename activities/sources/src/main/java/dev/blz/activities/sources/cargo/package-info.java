/** Crates, from Cargo's cache or through the user's cargo. */
@NullMarked
package dev.blz.activities.sources.cargo;

import org.jspecify.annotations.NullMarked;
