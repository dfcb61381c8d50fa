/** The tools that agents call, over the same services as the commands. */
@NullMarked
package dev.blz.cli.mcp.tools;

import org.jspecify.annotations.NullMarked;
