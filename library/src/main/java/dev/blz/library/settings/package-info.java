/** Where blz keeps things, and what the user has configured. */
@NullMarked
package dev.blz.library.settings;

import org.jspecify.annotations.NullMarked;
