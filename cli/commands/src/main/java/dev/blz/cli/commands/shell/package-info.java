/**
 * What every command shares: its caller's streams and settings, output formats and error reports.
 */
@NullMarked
package dev.blz.cli.commands.shell;

import org.jspecify.annotations.NullMarked;
