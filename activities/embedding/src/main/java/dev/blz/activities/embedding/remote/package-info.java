/** Gets embeddings from an OpenAI-compatible service. */
@NullMarked
package dev.blz.activities.embedding.remote;

import org.jspecify.annotations.NullMarked;
