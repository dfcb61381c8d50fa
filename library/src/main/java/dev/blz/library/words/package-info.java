/** Text analysis for pages and queries alike: tokenizing, case folding and stemming. */
@NullMarked
package dev.blz.library.words;

import org.jspecify.annotations.NullMarked;
