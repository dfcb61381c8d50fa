/** Chooses, orders and names the files of an origin. */
@NullMarked
package dev.blz.activities.sources.tree;

import org.jspecify.annotations.NullMarked;
