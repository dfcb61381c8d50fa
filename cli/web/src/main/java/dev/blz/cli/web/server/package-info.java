/** The HTTP server, its guards and the files that it sends to the browser. */
@NullMarked
package dev.blz.cli.web.server;

import org.jspecify.annotations.NullMarked;
