/** Sources that are files: a local file or folder, a git repository, or an npm or PyPI package. */
@NullMarked
package dev.blz.activities.sources;

import org.jspecify.annotations.NullMarked;
