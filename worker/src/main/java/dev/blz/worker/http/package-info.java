/** The worker's HTTP port, and calls to it. */
@NullMarked
package dev.blz.worker.http;

import org.jspecify.annotations.NullMarked;
