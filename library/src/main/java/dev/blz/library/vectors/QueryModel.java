package dev.blz.library.vectors;

/** The model that made some vectors, ready to make that of a query. */
public interface QueryModel {
  /** Differs for any two models whose vectors must not be compared. */
  String identity();

  /** Of the length 1; throws {@link BlzException} if the model cannot answer. */
  float[] ofQuery(String text);
}
