package dev.blz.worker.engine;

import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens the Temporal connection on first use, and tries again on the next use if that fails. */
public final class LazyConnection implements Supplier<TemporalConnection>, AutoCloseable {
  private final Engine engine;
  private final Settings settings;
  private final String stamp;
  private volatile @Nullable TemporalConnection connection;
  private @Nullable LocalServer earlyServer;
  private boolean closed;

  public LazyConnection(Engine engine, Settings settings) {
    this.engine = engine;
    this.settings = settings;
    stamp = HomeStamp.of(settings.home());
  }

  /** Starts the local server and connects, while the caller goes on with other work. */
  public void openInBackground() {
    DaemonThreads.start(
        "temporal-connect",
        () -> {
          try {
            startServer();
            var unused = get();
          } catch (RuntimeException e) {
            // The next call of get() tries again and reports the error.
          }
        });
  }

  private synchronized void startServer() {
    if (engine == Engine.LOCAL && connection == null && !closed) {
      earlyServer = new LocalServer(settings);
    }
  }

  @Override
  public synchronized TemporalConnection get() {
    if (closed) {
      throw new BlzException(ErrorCode.FAILED, "The worker is stopping.", "Try again.");
    }
    if (connection == null) {
      LocalServer server = earlyServer;
      earlyServer = null;
      connection =
          server != null
              ? TemporalConnection.local(server)
              : TemporalConnection.open(engine, settings);
    }
    return connection;
  }

  public Optional<TemporalConnection> ifOpen() {
    return Optional.ofNullable(connection);
  }

  @Override
  public synchronized void close() {
    closed = true;
    ifOpen().ifPresent(TemporalConnection::close);
    // If a backup has taken the home's place, the server there is another worker's.
    if (HomeStamp.matches(settings.home(), stamp, ProcessIdentity.self())) {
      ServerFile.running(settings.home()).ifPresent(ServerFile::stop);
    }
  }
}
