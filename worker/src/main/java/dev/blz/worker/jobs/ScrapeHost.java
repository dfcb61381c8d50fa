package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.RunningTasks;
import dev.blz.activities.crawl.job.SiteClients;
import dev.blz.activities.crawl.scrape.ScrapeCoordinator;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.PortSettings;
import dev.blz.worker.http.Rpc;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker that only scrapes, for a library on another machine. It keeps nothing on disk. */
public final class ScrapeHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ScrapeHost.class);
  private static final Duration CLIENT_IDLE_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration PAUSE_WHEN_UNREACHABLE = Duration.ofSeconds(1);

  private final Settings settings;
  private final TemporalWorkers workers;
  private final Map<String, CachedClients> clientsByJob = new HashMap<>();

  private record CachedClients(SiteClients clients, Instant lastUsed) {}

  public ScrapeHost(Settings settings, TemporalConnection temporal) {
    this.settings = settings;
    workers = new TemporalWorkers(temporal, new RunningTasks());
  }

  /** Waits for the library's worker, which may start after this one. */
  public void start() {
    Endpoint library =
        new Endpoint(
            required(PortSettings.URL).replaceFirst("/+$", ""), required(PortSettings.TOKEN));
    ScrapeCoordinator coordinator = Rpc.client(ScrapeCoordinator.class, () -> library);
    while (true) {
      try {
        workers.registerScrapeQueue(
            coordinator.libraryId(),
            workers.scrapeActivities(withRetryableFailures(coordinator), this::extractor),
            settings);
        workers.start();
        return;
      } catch (WorkerUnreachableException e) {
        LOG.info("Waiting for the library's worker at {}", library);
        Polling.sleep(Duration.ofSeconds(2));
      }
    }
  }

  /**
   * Wraps the RPC client so that its failures never count against a page. A page is requeued while
   * the coordinator is unreachable, and retried if a call fails.
   */
  private static ScrapeCoordinator withRetryableFailures(ScrapeCoordinator remote) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.invoke(remote, arguments);
          } catch (InvocationTargetException e) {
            if (e.getCause() instanceof WorkerUnreachableException) {
              Polling.sleep(PAUSE_WHEN_UNREACHABLE);
              throw new PermitDeniedException();
            }
            throw new UncheckedIOException(new IOException(e.getCause()));
          }
        };
    Class<ScrapeCoordinator> api = ScrapeCoordinator.class;
    return api.cast(Proxy.newProxyInstance(api.getClassLoader(), new Class<?>[] {api}, handler));
  }

  private String required(Setting<String> setting) {
    String message = "A scrape worker needs " + setting.key() + " to reach the library's worker.";
    String hint = "Set it with `blz config set`, or set " + setting.variable() + ".";
    return settings
        .find(setting)
        .orElseThrow(() -> new BlzException(ErrorCode.INVALID_INPUT, message, hint));
  }

  private synchronized Extractor extractor(String jobId, ScrapeCoordinator.Assignment assignment) {
    Instant now = Instant.now();
    CachedClients known = clientsByJob.get(jobId);
    var choice = assignment.scraping().extractor();
    SiteClients clients =
        known != null
            ? known.clients()
            : new SiteClients(settings, assignment.access(), choice, assignment.mustBeFree());
    clientsByJob.put(jobId, new CachedClients(clients, now));
    closeClientsUnusedSince(now.minus(CLIENT_IDLE_TIMEOUT));
    return clients.extractor();
  }

  private synchronized void closeClientsUnusedSince(Instant time) {
    Predicate<CachedClients> unused = cached -> cached.lastUsed().isBefore(time);
    clientsByJob.values().stream().filter(unused).forEach(cached -> cached.clients().close());
    clientsByJob.values().removeIf(unused);
  }

  @Override
  public void close() {
    workers.close();
    closeClientsUnusedSince(Instant.MAX);
  }
}
