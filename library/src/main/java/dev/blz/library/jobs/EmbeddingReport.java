package dev.blz.library.jobs;

/**
 * A job's progress in embedding its source.
 *
 * @param chunksDone the chunks that have a vector
 * @param chunksEmbedded the chunks that this job sent to the model
 */
public record EmbeddingReport(int chunksDone, int chunksTotal, int chunksEmbedded) {
  static final EmbeddingReport NONE = new EmbeddingReport(0, 0, 0);
}
