/** The worker as a process: how it is started, found, replaced and stopped. */
@NullMarked
package dev.blz.worker.process;

import org.jspecify.annotations.NullMarked;
