/** What `blz deps` has recorded of each project, and the sources that a search inside one uses. */
@NullMarked
package dev.blz.library.project;

import org.jspecify.annotations.NullMarked;
