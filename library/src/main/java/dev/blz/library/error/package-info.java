/** The failures that blz explains to its user. */
@NullMarked
package dev.blz.library.error;

import org.jspecify.annotations.NullMarked;
