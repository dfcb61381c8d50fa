/** The commands that serve coding agents. */
@NullMarked
package dev.blz.cli.agents;

import org.jspecify.annotations.NullMarked;
