/** {@code blz scrape}. */
@NullMarked
package dev.blz.cli.commands.scrape;

import org.jspecify.annotations.NullMarked;
