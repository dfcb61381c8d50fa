package dev.blz.activities.embedding.model;

import java.util.List;

/** A model that turns texts into vectors. Thread-safe. */
public interface Embedder extends AutoCloseable {
  /** Identifies the model. Vectors with different identities must not be compared. */
  String identity();

  /** The number of texts to pass in one call. */
  int batchSize();

  /** The number of calls that are worth making concurrently. */
  int parallelism();

  /**
   * Returns a vector for each text. The vectors need not be normalized.
   *
   * @param background true for a job, which can wait for rate limits and retries, unlike a query
   */
  List<float[]> embed(List<String> texts, boolean background);

  @Override
  void close();
}
