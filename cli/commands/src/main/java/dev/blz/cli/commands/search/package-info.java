/** {@code blz query}, and its older name {@code find}. */
@NullMarked
package dev.blz.cli.commands.search;

import org.jspecify.annotations.NullMarked;
