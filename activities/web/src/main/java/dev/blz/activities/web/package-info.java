/** URLs, links and text encodings as pure values. Nothing here does I/O. */
@NullMarked
package dev.blz.activities.web;

import org.jspecify.annotations.NullMarked;
