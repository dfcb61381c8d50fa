/** {@code blz mcp-server} and {@code skill}, which serve coding agents. */
@NullMarked
package dev.blz.cli.commands.agents;

import org.jspecify.annotations.NullMarked;
