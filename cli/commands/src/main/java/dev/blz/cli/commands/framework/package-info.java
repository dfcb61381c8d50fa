/** What every command builds on: parsing, the streams of its caller, output and error reports. */
@NullMarked
package dev.blz.cli.commands.framework;

import org.jspecify.annotations.NullMarked;
