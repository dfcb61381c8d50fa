/** {@code blz manual} and {@code completions}, which are generated from the other commands. */
@NullMarked
package dev.blz.cli.commands.manual;

import org.jspecify.annotations.NullMarked;
