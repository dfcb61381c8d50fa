/** Finds the project that a folder belongs to, and has each ecosystem read its dependencies. */
@NullMarked
package dev.blz.activities.projects;

import org.jspecify.annotations.NullMarked;
