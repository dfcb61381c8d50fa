/** The commands that look after an installation. */
@NullMarked
package dev.blz.cli.commands.admin;

import org.jspecify.annotations.NullMarked;
