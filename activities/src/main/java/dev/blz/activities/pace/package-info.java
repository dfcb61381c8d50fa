/** Politeness: how many requests a host gets at once, and how close together. */
@NullMarked
package dev.blz.activities.pace;

import org.jspecify.annotations.NullMarked;
