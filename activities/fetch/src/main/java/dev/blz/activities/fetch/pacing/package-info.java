/** Politeness: how many requests a host gets at once, and how close together. */
@NullMarked
package dev.blz.activities.fetch.pacing;

import org.jspecify.annotations.NullMarked;
