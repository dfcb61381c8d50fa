/** Reading, writing, hashing and locking files, whatever they hold. */
@NullMarked
package dev.blz.library.disk;

import org.jspecify.annotations.NullMarked;
