/** The entry points, and the table of commands. */
@NullMarked
package dev.blz.cli;

import org.jspecify.annotations.NullMarked;
