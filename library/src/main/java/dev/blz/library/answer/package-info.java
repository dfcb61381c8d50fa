/** Packs the sentences and code blocks that best answer a query into a budget of tokens. */
@NullMarked
package dev.blz.library.answer;

import org.jspecify.annotations.NullMarked;
