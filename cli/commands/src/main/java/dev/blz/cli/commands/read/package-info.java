/** {@code blz get}, {@code map} and {@code export}, which print what a source holds. */
@NullMarked
package dev.blz.cli.commands.read;

import org.jspecify.annotations.NullMarked;
