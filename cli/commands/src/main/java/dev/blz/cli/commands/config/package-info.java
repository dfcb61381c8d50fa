/** {@code blz config}. */
@NullMarked
package dev.blz.cli.commands.config;

import org.jspecify.annotations.NullMarked;
