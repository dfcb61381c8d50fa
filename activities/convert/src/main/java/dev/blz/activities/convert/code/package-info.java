/** Splits source code into sections. */
@NullMarked
package dev.blz.activities.convert.code;

import org.jspecify.annotations.NullMarked;
