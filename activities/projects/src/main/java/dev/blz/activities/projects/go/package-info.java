/** Go's modules and workspaces. */
@NullMarked
package dev.blz.activities.projects.go;

import org.jspecify.annotations.NullMarked;
