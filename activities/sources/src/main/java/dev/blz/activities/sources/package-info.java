/** Reads sources that are files rather than sites: a local path, a repository or a package. */
@NullMarked
package dev.blz.activities.sources;

import org.jspecify.annotations.NullMarked;
