/** Reads the signatures and docstrings of Python code, without running it. */
@NullMarked
package dev.blz.activities.convert.formats.python;

import org.jspecify.annotations.NullMarked;
