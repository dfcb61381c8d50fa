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

/** Gets one scrape its turns from the desk, and times them. */
final class PermitPacer implements Pacer {
  private static final Logger LOG = LoggerFactory.getLogger(PermitPacer.class);

  private final ScrapeDesk desk;
  private final String jobId;
  private final String pageUrl;
  private final ScheduledExecutorService timer;
  private final AtomicLong waitingNanos = new AtomicLong();
  private final AtomicLong fetchingNanos = new AtomicLong();

  PermitPacer(ScrapeDesk desk, String jobId, String pageUrl, ScheduledExecutorService timer) {
    this.desk = desk;
    this.jobId = jobId;
    this.pageUrl = pageUrl;
    this.timer = timer;
  }

  @Override
  public Turn await(HttpUrl url) {
    long asked = System.nanoTime();
    long turn = askFor(url).orElseThrow(PermitDeniedException::new);
    long granted = System.nanoTime();
    waitingNanos.addAndGet(granted - asked);
    long period = HeldPermits.RENEW_EVERY.toMillis();
    Future<?> renewal =
        timer.scheduleAtFixedRate(
            () -> tell(() -> desk.renewTurn(turn)), period, period, TimeUnit.MILLISECONDS);
    return () -> {
      fetchingNanos.addAndGet(System.nanoTime() - granted);
      renewal.cancel(false);
      tell(() -> desk.endTurn(turn));
    };
  }

  Duration waiting() {
    return Duration.ofNanos(waitingNanos.get());
  }

  Duration fetching() {
    return Duration.ofNanos(fetchingNanos.get());
  }

  /** A desk that cannot be reached is no fault of the page. */
  private Optional<Long> askFor(HttpUrl url) {
    try {
      return desk.awaitTurn(jobId, pageUrl, url.toString());
    } catch (RuntimeException e) {
      LOG.warn("No turn from the library's worker: {}", e.toString());
      return Optional.empty();
    }
  }

  private static void tell(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      LOG.warn("The library's worker did not hear of a turn, which will lapse: {}", e.toString());
    }
  }
}
