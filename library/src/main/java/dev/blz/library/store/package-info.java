/**
 * The API for reading a library: {@link Library} gives a {@link Source}, and that a {@link
 * Revision}. The writer shares {@link SourceHead}, {@link PageList}, {@link RunningChecksum} and
 * {@link IndexBuilder}, which are public only for that reason.
 */
@NullMarked
package dev.blz.library.store;

import org.jspecify.annotations.NullMarked;
