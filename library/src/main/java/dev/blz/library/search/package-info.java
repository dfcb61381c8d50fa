/** Answers to queries: ranked hits with their citations, snippets and surroundings. */
@NullMarked
package dev.blz.library.search;

import org.jspecify.annotations.NullMarked;
