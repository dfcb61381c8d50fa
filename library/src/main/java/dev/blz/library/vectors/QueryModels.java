package dev.blz.library.vectors;

import dev.blz.library.settings.Settings;

/** Supplies the embedding model. Another module implements it, as this one uses no network. */
public interface QueryModels {
  /** Returns the configured model, or throws {@link BlzException} if it is unavailable. */
  QueryModel forSettings(Settings settings);
}
