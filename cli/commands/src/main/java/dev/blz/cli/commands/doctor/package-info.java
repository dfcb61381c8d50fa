/** {@code blz doctor}. */
@NullMarked
package dev.blz.cli.commands.doctor;

import org.jspecify.annotations.NullMarked;
