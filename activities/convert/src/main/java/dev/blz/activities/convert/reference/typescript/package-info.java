/** The API of an npm package, from its type declarations or else from its JavaScript. */
@NullMarked
package dev.blz.activities.convert.reference.typescript;

import org.jspecify.annotations.NullMarked;
