/** Splits source files into sections, by their definitions or by lines. */
@NullMarked
package dev.blz.activities.convert.formats.sourcecode;

import org.jspecify.annotations.NullMarked;
