/** Downloads npm packages with the user's own npm. */
@NullMarked
package dev.blz.activities.sources.npm;

import org.jspecify.annotations.NullMarked;
