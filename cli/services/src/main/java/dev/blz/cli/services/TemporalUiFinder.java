package dev.blz.cli.services;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.WebUi;
import dev.blz.worker.process.WorkerManager;
import java.util.function.Consumer;

/** Finds Temporal's web UI, and first starts the local server that serves it. */
public final class TemporalUiFinder {
  private TemporalUiFinder() {}

  public static WebUi find(Settings settings, Consumer<String> notices) {
    if (Engine.of(settings) != Engine.REMOTE) {
      WorkerManager.startInBackground(settings, notices);
    }
    WebUi ui = WorkerManager.status(settings).ui();
    if (ui == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "blz does not know where this Temporal's web UI is.",
          "Say so with `blz config set temporal.ui_url URL`.");
    }
    return ui;
  }
}
