/** Asks an OpenAI-compatible service for embeddings. */
@NullMarked
package dev.blz.activities.embedding.remote;

import org.jspecify.annotations.NullMarked;
