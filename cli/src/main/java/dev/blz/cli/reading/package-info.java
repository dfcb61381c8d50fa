/** The commands that read the library. */
@NullMarked
package dev.blz.cli.reading;

import org.jspecify.annotations.NullMarked;
