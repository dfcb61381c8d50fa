/** What every embedding model offers, and the settings that choose one. */
@NullMarked
package dev.blz.activities.embedding.model;

import org.jspecify.annotations.NullMarked;
