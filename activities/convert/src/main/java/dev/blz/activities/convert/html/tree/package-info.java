/** A measured, indexed view of a parsed page, on which every later stage works. */
@NullMarked
package dev.blz.activities.convert.html.tree;

import org.jspecify.annotations.NullMarked;
