/** Starts, finds and stops the process that serves the page. */
@NullMarked
package dev.blz.cli.web.process;

import org.jspecify.annotations.NullMarked;
