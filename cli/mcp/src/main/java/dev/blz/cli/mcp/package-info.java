/** The MCP server and its two transports. */
@NullMarked
package dev.blz.cli.mcp;

import org.jspecify.annotations.NullMarked;
