/** The command that adds the docs of a project's dependencies. */
@NullMarked
package dev.blz.cli.commands.deps;

import org.jspecify.annotations.NullMarked;
