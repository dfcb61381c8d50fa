/** Downloads Python packages with the user's own pip. */
@NullMarked
package dev.blz.activities.sources.pypi;

import org.jspecify.annotations.NullMarked;
