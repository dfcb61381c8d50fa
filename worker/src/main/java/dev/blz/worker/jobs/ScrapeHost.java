package dev.blz.worker.jobs;

import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.TemporalConnection;

/** A worker that only scrapes, for a library on another machine. */
public final class ScrapeHost implements AutoCloseable {
  public ScrapeHost(Settings settings, TemporalConnection temporal) {}

  public void start() {}

  @Override
  public void close() {}
}
