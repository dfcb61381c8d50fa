/** The query syntax: the terms to rank by, and the clauses and options that filter the hits. */
@NullMarked
package dev.blz.library.query;

import org.jspecify.annotations.NullMarked;
