/** {@code blz worker} and {@code ui}. */
@NullMarked
package dev.blz.cli.commands.worker;

import org.jspecify.annotations.NullMarked;
