/** What every ecosystem's reader uses and fills in. */
@NullMarked
package dev.blz.activities.projects.scan;

import org.jspecify.annotations.NullMarked;
