/** The use cases that the commands and the MCP tools share. They print nothing. */
@NullMarked
package dev.blz.cli.services;

import org.jspecify.annotations.NullMarked;
