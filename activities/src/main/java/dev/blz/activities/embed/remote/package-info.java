/** Asks an OpenAI-compatible service for embeddings. */
@NullMarked
package dev.blz.activities.embed.remote;

import org.jspecify.annotations.NullMarked;
