/** {@code blz list}, {@code info}, {@code check} and {@code diff}, which describe sources. */
@NullMarked
package dev.blz.cli.commands.inspect;

import org.jspecify.annotations.NullMarked;
