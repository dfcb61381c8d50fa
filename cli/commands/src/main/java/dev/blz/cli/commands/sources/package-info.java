/** {@code blz add}, {@code rm}, {@code apply} and {@code embed}. */
@NullMarked
package dev.blz.cli.commands.sources;

import org.jspecify.annotations.NullMarked;
