/**
 * The jobs of the library's worker: starting and steering them, and polling Temporal for their
 * work.
 */
@NullMarked
package dev.blz.worker.jobs;

import org.jspecify.annotations.NullMarked;
