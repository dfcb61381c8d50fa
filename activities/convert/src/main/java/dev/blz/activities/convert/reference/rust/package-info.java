/** The API of a crate, under the paths by which it is imported. */
@NullMarked
package dev.blz.activities.convert.reference.rust;

import org.jspecify.annotations.NullMarked;
