/** The parsed page, with counts and indexes, on which every later stage works. */
@NullMarked
package dev.blz.activities.convert.html.tree;

import org.jspecify.annotations.NullMarked;
