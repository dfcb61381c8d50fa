/** Connects to Temporal: a local server that blz downloads and runs, a cluster, or in process. */
@NullMarked
package dev.blz.worker.engine;

import org.jspecify.annotations.NullMarked;
