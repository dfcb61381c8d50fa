/** Finds and runs other programs, such as git, pip and the browser. */
@NullMarked
package dev.blz.activities.subprocess;

import org.jspecify.annotations.NullMarked;
