/** A caller's side of jobs. */
@NullMarked
package dev.blz.worker.session;

import org.jspecify.annotations.NullMarked;
