/** The commands that read the library. */
@NullMarked
package dev.blz.cli.commands.reading;

import org.jspecify.annotations.NullMarked;
