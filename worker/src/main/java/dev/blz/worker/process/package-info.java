/** The worker as a process: how it is started, found, replaced and ended. */
@NullMarked
package dev.blz.worker.process;

import org.jspecify.annotations.NullMarked;
