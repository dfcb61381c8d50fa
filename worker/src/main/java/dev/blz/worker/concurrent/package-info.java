/** Daemon threads and polling, which the worker and the commands share. */
@NullMarked
package dev.blz.worker.concurrent;

import org.jspecify.annotations.NullMarked;
