/**
 * The library on disk: sources, their pages and revisions, one writer and any number of readers.
 */
@NullMarked
package dev.blz.library.store;

import org.jspecify.annotations.NullMarked;
