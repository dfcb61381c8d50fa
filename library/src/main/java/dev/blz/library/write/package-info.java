/** Changes a library: stores pages, publishes revisions and deletes expired ones. */
@NullMarked
package dev.blz.library.write;

import org.jspecify.annotations.NullMarked;
