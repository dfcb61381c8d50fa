/** What a query asks for: the words to rank by, and the conditions that restrict the hits. */
@NullMarked
package dev.blz.library.query;

import org.jspecify.annotations.NullMarked;
