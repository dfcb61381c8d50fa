package dev.blz.library.vectors;

/** An embedding model, as a search needs it. */
public interface QueryModel {
  /** Differs for any two models whose vectors must not be compared. */
  String identity();

  /** Returns a query's unit vector, or throws {@link BlzException} if the model fails. */
  float[] embedQuery(String text);
}
