package dev.blz.worker.engine;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.ValueSyntax;

/** Where Temporal runs: a server that blz manages, an existing cluster, or inside this JVM. */
public enum Engine {
  LOCAL,
  REMOTE,
  IN_PROCESS;

  /** What a user loses on the in-process engine. */
  public static final String IN_PROCESS_LIMITS =
      "It is Temporal's test server. It keeps no history, a job stops when its"
          + " command ends, and there are no background jobs, schedules, web UI or `temporal` commands.";

  public static final String HOW_TO_GET_THE_SERVER =
      "For the real server, put Temporal's CLI on PATH, as `brew install temporal` does, or set temporal.binary.";

  /** The configured engine. The default is remote if an address is set, and local otherwise. */
  public static Engine of(Settings settings) {
    return settings
        .find(EngineSettings.ENGINE)
        .orElseGet(() -> settings.find(EngineSettings.ADDRESS).isPresent() ? REMOTE : LOCAL);
  }

  @JsonValue
  @Override
  public String toString() {
    return ValueSyntax.nameOf(this);
  }
}
