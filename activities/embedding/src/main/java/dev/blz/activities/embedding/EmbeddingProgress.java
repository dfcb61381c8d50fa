package dev.blz.activities.embedding;

/**
 * The progress of embedding one source.
 *
 * @param chunksDone the chunks that have a vector
 * @param chunksEmbedded the chunks that this call sent to the model
 */
public record EmbeddingProgress(
    int chunksDone, int chunksTotal, int chunksEmbedded, boolean finished) {}
