/** The entry point, which puts the commands together. */
@NullMarked
package dev.blz.cli;

import org.jspecify.annotations.NullMarked;
