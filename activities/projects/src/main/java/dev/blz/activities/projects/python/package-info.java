/** The projects of uv, Poetry, Pipenv and pip. */
@NullMarked
package dev.blz.activities.projects.python;

import org.jspecify.annotations.NullMarked;
