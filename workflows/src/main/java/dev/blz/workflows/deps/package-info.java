/** The workflow that adds a project's dependencies, with a child for each. */
@NullMarked
package dev.blz.workflows.deps;

import org.jspecify.annotations.NullMarked;
