package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.SiteClients;
import dev.blz.activities.crawl.scrape.ScrapeDesk;
import dev.blz.activities.extract.Extractor;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.PortSettings;
import dev.blz.worker.http.Rpc;
import dev.blz.worker.http.WorkerUnreachableException;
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
  private static final Duration KEEP_UNUSED_TOOLS = Duration.ofMinutes(10);

  private final Settings settings;
  private final TemporalWorkers pollers;
  private final Map<String, Tools> toolsByJob = new HashMap<>();

  private record Tools(SiteClients toolkit, Instant lastUsed) {}

  public ScrapeHost(Settings settings, TemporalConnection temporal) {
    this.settings = settings;
    pollers = new TemporalWorkers(temporal);
  }

  /** Waits for the library's worker, which may well be started after this one. */
  public void start() {
    Endpoint library =
        new Endpoint(
            required(PortSettings.URL).replaceFirst("/+$", ""), required(PortSettings.TOKEN));
    ScrapeDesk desk = Rpc.client(ScrapeDesk.class, () -> library);
    while (true) {
      try {
        pollers.takeSharedScrapes(
            desk.libraryId(),
            pollers.scrapes(RemoteScrapeCoordinator.of(desk), this::extractor),
            settings);
        pollers.start();
        return;
      } catch (WorkerUnreachableException e) {
        LOG.info("Waiting for the library's worker at {}", library);
        Polling.forTime(Duration.ofSeconds(2));
      }
    }
  }

  private String required(Setting<String> setting) {
    return settings
        .find(setting)
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.INVALID_INPUT,
                    "A scrape worker needs " + setting.key() + " to reach the library's worker.",
                    "Set it with `blz config set`, or set " + setting.variable() + "."));
  }

  private synchronized Extractor extractor(String jobId, ScrapeDesk.Assignment terms) {
    Instant now = Instant.now();
    Tools known = toolsByJob.get(jobId);
    SiteClients toolkit =
        known != null
            ? known.toolkit()
            : new SiteClients(
                settings, terms.access(), terms.scraping().extractor(), terms.mustBeFree());
    toolsByJob.put(jobId, new Tools(toolkit, now));
    closeToolsUnusedSince(now.minus(KEEP_UNUSED_TOOLS));
    return toolkit.extractor();
  }

  private synchronized void closeToolsUnusedSince(Instant time) {
    Predicate<Tools> unused = tools -> tools.lastUsed().isBefore(time);
    toolsByJob.values().stream().filter(unused).forEach(tools -> tools.toolkit().close());
    toolsByJob.values().removeIf(unused);
  }

  @Override
  public void close() {
    pollers.close();
    closeToolsUnusedSince(Instant.MAX);
  }
}
