/** The interface of an embedding model, and the settings that select one. */
@NullMarked
package dev.blz.activities.embedding.model;

import org.jspecify.annotations.NullMarked;
