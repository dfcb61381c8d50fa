/** Go modules, from the module cache or through the user's go. */
@NullMarked
package dev.blz.activities.sources.go;

import org.jspecify.annotations.NullMarked;
