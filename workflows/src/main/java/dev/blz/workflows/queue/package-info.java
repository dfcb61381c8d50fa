/** The line in which jobs wait for their turn. */
@NullMarked
package dev.blz.workflows.queue;

import org.jspecify.annotations.NullMarked;
