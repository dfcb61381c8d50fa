/** The commands that print pages without storing them. */
@NullMarked
package dev.blz.cli.commands.scrape;

import org.jspecify.annotations.NullMarked;
