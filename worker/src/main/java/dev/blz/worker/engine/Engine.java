package dev.blz.worker.engine;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.Values;

/** The kinds of Temporal server. */
public enum Engine {
  LOCAL,
  REMOTE,
  IN_PROCESS;

  /** The one that the settings ask for. */
  public static Engine of(Settings settings) {
    return settings
        .find(EngineSettings.ENGINE)
        .orElseGet(() -> settings.find(EngineSettings.ADDRESS).isPresent() ? REMOTE : LOCAL);
  }

  @JsonValue
  @Override
  public String toString() {
    return Values.spelling(this);
  }
}
