/** The JSON routes that the page calls. */
@NullMarked
package dev.blz.cli.web.api;

import org.jspecify.annotations.NullMarked;
