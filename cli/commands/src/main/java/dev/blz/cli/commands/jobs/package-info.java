/** Follows a job in the terminal, for every command that starts one or waits for one. */
@NullMarked
package dev.blz.cli.commands.jobs;

import org.jspecify.annotations.NullMarked;
