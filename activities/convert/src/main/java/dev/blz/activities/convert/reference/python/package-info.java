/** The API of a Python distribution, from its source and its stubs. */
@NullMarked
package dev.blz.activities.convert.reference.python;

import org.jspecify.annotations.NullMarked;
