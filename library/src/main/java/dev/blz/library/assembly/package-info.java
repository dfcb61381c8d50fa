/**
 * How pages become the lines of an {@code llms-full.txt}. Citations count these lines, so a change
 * to them is a new library format.
 */
@NullMarked
package dev.blz.library.assembly;

import org.jspecify.annotations.NullMarked;
