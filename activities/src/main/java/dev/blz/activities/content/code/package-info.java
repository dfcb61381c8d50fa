/** Splits source code into sections. */
@NullMarked
package dev.blz.activities.content.code;

import org.jspecify.annotations.NullMarked;
