/** Renders a stored page as HTML whose passages know their lines. */
@NullMarked
package dev.blz.cli.web.page;

import org.jspecify.annotations.NullMarked;
