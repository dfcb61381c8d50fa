package dev.blz.activities.embedding;

/**
 * How far the embedding of a source has come.
 *
 * @param chunksDone those that have a vector
 * @param chunksEmbedded those that this call gave to the model
 */
public record EmbeddingProgress(
    int chunksDone, int chunksTotal, int chunksEmbedded, boolean finished) {}
