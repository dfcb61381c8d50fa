/** The commands that change the library through jobs. */
@NullMarked
package dev.blz.cli.commands.jobs;

import org.jspecify.annotations.NullMarked;
