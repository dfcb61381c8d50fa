package dev.blz.activities.embedding.model;

import java.util.List;

/** A model that turns texts into vectors. Thread-safe. */
public interface Embedder extends AutoCloseable {
  /** Differs for any two models whose vectors must not be compared. */
  String identity();

  /** How many texts to give at once. */
  int batchSize();

  /** How many calls are worth making at the same time. */
  int parallelism();

  /**
   * A vector for each text, of any length but zero.
   *
   * @param patient whether to wait out a service's trouble, as a job can and a query cannot
   */
  List<float[]> embed(List<String> texts, boolean patient);

  @Override
  void close();
}
