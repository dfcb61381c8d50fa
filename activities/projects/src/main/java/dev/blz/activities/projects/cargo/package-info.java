/** Cargo's packages and workspaces. */
@NullMarked
package dev.blz.activities.projects.cargo;

import org.jspecify.annotations.NullMarked;
