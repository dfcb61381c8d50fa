/** The workflows and activities that a worker runs, and the calls that control them. */
@NullMarked
package dev.blz.worker.jobs;

import org.jspecify.annotations.NullMarked;
