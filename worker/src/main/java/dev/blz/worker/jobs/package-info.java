/**
 * Starts and steers jobs, and polls Temporal for their work. {@code JobHost} wires it all together,
 * and {@code JobControl} is what commands call.
 */
@NullMarked
package dev.blz.worker.jobs;

import org.jspecify.annotations.NullMarked;
