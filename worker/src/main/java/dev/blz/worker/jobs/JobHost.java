package dev.blz.worker.jobs;

import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.library.store.LibraryWriter;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.http.Routes;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;

/** The jobs of the library's worker. */
public final class JobHost implements AutoCloseable {
  private final Supplier<TemporalConnection> temporal;

  /** Must be cheap, and leave Temporal alone: a worker may only ever serve reading commands. */
  public JobHost(
      Settings settings,
      Library library,
      LibraryWriter writer,
      MeterRegistry meters,
      Supplier<TemporalConnection> temporal) {
    this.temporal = temporal;
  }

  /** Adds what the worker's port serves for jobs. */
  public void routes(Routes routes) {}

  /** Starts Temporal and polls it. Called again only if it threw. */
  public void start() {
    var unused = temporal.get();
  }

  /** Whether there is open work or a schedule, which needs Temporal and a worker that stays. */
  public boolean busy() {
    return false;
  }

  @Override
  public void close() {}
}
