/** Planning, adding and dropping the docs of a project's dependencies. */
@NullMarked
package dev.blz.cli.services.deps;

import org.jspecify.annotations.NullMarked;
