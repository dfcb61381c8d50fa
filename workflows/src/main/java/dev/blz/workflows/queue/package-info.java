/** The workflow that decides which jobs may run. */
@NullMarked
package dev.blz.workflows.queue;

import org.jspecify.annotations.NullMarked;
