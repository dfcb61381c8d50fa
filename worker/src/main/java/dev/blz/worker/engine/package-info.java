/** Which Temporal the workflows run on: a cluster, a server that blz manages, or one in memory. */
@NullMarked
package dev.blz.worker.engine;

import org.jspecify.annotations.NullMarked;
