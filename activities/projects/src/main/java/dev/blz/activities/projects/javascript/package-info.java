/** The projects of npm, pnpm, Yarn and Bun. */
@NullMarked
package dev.blz.activities.projects.javascript;

import org.jspecify.annotations.NullMarked;
