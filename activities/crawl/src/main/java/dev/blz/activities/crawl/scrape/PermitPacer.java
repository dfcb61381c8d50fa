package dev.blz.activities.crawl.scrape;

import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.HttpUrl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets a permit from the coordinator for each request of one scrape, and times the requests. */
final class PermitPacer implements Pacer {
  private static final Logger LOG = LoggerFactory.getLogger(PermitPacer.class);

  private final ScrapeCoordinator coordinator;
  private final String jobId;
  private final String pageUrl;
  private final ScheduledExecutorService timer;
  private final AtomicLong waitingNanos = new AtomicLong();
  private final AtomicLong fetchingNanos = new AtomicLong();

  PermitPacer(
      ScrapeCoordinator coordinator, String jobId, String pageUrl, ScheduledExecutorService timer) {
    this.coordinator = coordinator;
    this.jobId = jobId;
    this.pageUrl = pageUrl;
    this.timer = timer;
  }

  @Override
  public Permit acquire(HttpUrl url) {
    long asked = System.nanoTime();
    long permit = requestPermit(url).orElseThrow(PermitDeniedException::new);
    long granted = System.nanoTime();
    waitingNanos.addAndGet(granted - asked);
    long period = HeldPermits.RENEW_EVERY.toMillis();
    Runnable renew = () -> callOrLog(() -> coordinator.renewPermit(permit));
    Future<?> renewal = timer.scheduleAtFixedRate(renew, period, period, TimeUnit.MILLISECONDS);
    return () -> {
      fetchingNanos.addAndGet(System.nanoTime() - granted);
      renewal.cancel(false);
      callOrLog(() -> coordinator.releasePermit(permit));
    };
  }

  Duration waiting() {
    return Duration.ofNanos(waitingNanos.get());
  }

  Duration fetching() {
    return Duration.ofNanos(fetchingNanos.get());
  }

  /** If the coordinator cannot be reached, that must not count as the page's failure. */
  private Optional<Long> requestPermit(HttpUrl url) {
    try {
      return coordinator.acquirePermit(jobId, pageUrl, url.toString());
    } catch (RuntimeException e) {
      LOG.warn("No permit from the library's worker: {}", e.toString());
      return Optional.empty();
    }
  }

  private static void callOrLog(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      LOG.warn(
          "The library's worker was not told that a permit is free, so it will expire: {}",
          e.toString());
    }
  }
}
