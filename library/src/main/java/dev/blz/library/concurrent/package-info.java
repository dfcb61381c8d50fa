/** Daemon threads and polling, for the modules above the library. */
@NullMarked
package dev.blz.library.concurrent;

import org.jspecify.annotations.NullMarked;
