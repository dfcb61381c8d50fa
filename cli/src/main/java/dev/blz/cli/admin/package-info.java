/** The commands that look after an installation. */
@NullMarked
package dev.blz.cli.admin;

import org.jspecify.annotations.NullMarked;
