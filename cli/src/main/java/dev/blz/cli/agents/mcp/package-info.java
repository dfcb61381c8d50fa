/** The MCP server and its two transports. */
@NullMarked
package dev.blz.cli.agents.mcp;

import org.jspecify.annotations.NullMarked;
