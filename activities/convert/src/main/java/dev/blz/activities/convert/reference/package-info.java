/**
 * The public API of a package as pages, whatever its language. Each language has a package below.
 */
@NullMarked
package dev.blz.activities.convert.reference;

import org.jspecify.annotations.NullMarked;
