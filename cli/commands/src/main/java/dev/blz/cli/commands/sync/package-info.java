/** {@code blz sync} and {@code schedule}. */
@NullMarked
package dev.blz.cli.commands.sync;

import org.jspecify.annotations.NullMarked;
