/** The commands that serve coding agents. */
@NullMarked
package dev.blz.cli.commands.agents;

import org.jspecify.annotations.NullMarked;
