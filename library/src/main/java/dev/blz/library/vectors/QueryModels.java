package dev.blz.library.vectors;

import dev.blz.library.settings.Settings;

/** Where a search gets its model, since the library itself reaches no network. */
public interface QueryModels {
  /** The model that the settings choose; throws {@link BlzException} if it cannot be had. */
  QueryModel chosenBy(Settings settings);
}
