/** Which chunks a query admits, and in what order they come. */
@NullMarked
package dev.blz.library.rank;

import org.jspecify.annotations.NullMarked;
