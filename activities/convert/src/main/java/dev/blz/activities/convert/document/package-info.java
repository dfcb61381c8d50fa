/** The document that every format reader returns, and tools for building one. */
@NullMarked
package dev.blz.activities.convert.document;

import org.jspecify.annotations.NullMarked;
