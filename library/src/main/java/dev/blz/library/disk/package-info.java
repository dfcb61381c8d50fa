/** How files are encoded, hashed and replaced. */
@NullMarked
package dev.blz.library.disk;

import org.jspecify.annotations.NullMarked;
