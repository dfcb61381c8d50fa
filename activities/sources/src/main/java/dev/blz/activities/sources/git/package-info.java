/** Checks out git repositories with the user's own git. */
@NullMarked
package dev.blz.activities.sources.git;

import org.jspecify.annotations.NullMarked;
